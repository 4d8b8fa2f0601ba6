// Bundles the extension, server, command line, run supervisor and webviews into dist/.
import { randomUUID } from "node:crypto";
import { copyFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { ensureDependencies } from "./dependencies.mjs";
import { thirdPartyNotices } from "./notices.mjs";

const PROGRAMS = {
  extension: "client/src/extension.ts",
  supervisor: "client/src/runs/supervisor/main.ts",
  server: "server/src/lsp/launcher.ts",
  "server.core": "server/src/lsp/main.ts",
  cli: "server/src/cli/launcher.ts",
  "cli.core": "server/src/cli/main.ts",
};
const WEBVIEWS = {
  "webviews/form": "client/src/webviews/form/main.tsx",
  "webviews/log": "client/src/webviews/log/main.tsx",
  "webviews/compare": "client/src/webviews/compare/main.tsx",
};
const ASSETS = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm",
  "server/src/features/launch/plain/with_constants.py",
];

ensureDependencies();
const { build } = await import("esbuild");

const shared = {
  bundle: true,
  outdir: "dist",
  logLevel: "warning",
  metafile: true,
  sourcemap: process.argv.includes("--sourcemap"),
};
const results = await Promise.all([
  build({
    ...shared,
    platform: "node",
    target: "node20",
    mainFields: ["module", "main"],
    external: ["vscode"],
    // The package's ES module build reads import.meta, which a CommonJS bundle lacks.
    alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
    define: { BUILD_ID: JSON.stringify(randomUUID().slice(0, 8)) },
    entryPoints: PROGRAMS,
  }),
  build({
    ...shared,
    platform: "browser",
    target: "es2022",
    loader: { ".ttf": "file" },
    assetNames: "webviews/[name]",
    entryPoints: WEBVIEWS,
  }),
]);
for (const name of readdirSync("dist")) if (name.endsWith(".cache")) rmSync(`dist/${name}`, { force: true });
for (const asset of ASSETS) copyFileSync(asset, `dist/${basename(asset)}`);

const bundled = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
writeFileSync("dist/ThirdPartyNotices.txt", thirdPartyNotices([...bundled, ...ASSETS]));
