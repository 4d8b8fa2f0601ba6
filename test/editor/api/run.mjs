// Runs the tests of this folder inside VS Code's extension host, on a copy of examples/fvcore.
import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { build } from "esbuild";
import { require } from "tsx/cjs/api";
import { reportCounts } from "../../support/counts.mjs";
import { runInVscode } from "./hosts.mjs";

const { scratchFolder } = require("../../support/scratch.ts", import.meta.url);
const { copyExample } = require("../support/examples.ts", import.meta.url);

const outdir = resolve("out/api");
rmSync(outdir, { recursive: true, force: true });
const entryPoints = ["test/editor/api/main.mjs", "test/editor/api/*.test.ts"];
await build({ entryPoints, outdir, bundle: true, platform: "node", packages: "external" });

const dataFolder = scratchFolder();
const env = { CFGNODE_TEST_RESULTS: join(dataFolder, "results.json") };
await runInVscode({ workspace: copyExample("fvcore"), suite: join(outdir, "main.js"), dataFolder, env });

const { tests, errors } = JSON.parse(readFileSync(env.CFGNODE_TEST_RESULTS, "utf8"));
for (const { title, state } of tests) console.log(`  ${state ?? "not run"}: ${title}`);
for (const error of errors) console.log(`\n${error}`);
reportCounts(tests.map((test) => test.state));
process.exitCode = errors.length > 0 ? 1 : 0;
