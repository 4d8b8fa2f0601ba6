// Bundles the extension, server, command line, run supervisor and webviews into dist/.
import { build } from "esbuild";
import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { basename } from "node:path";

const ASSETS = [
  "node_modules/web-tree-sitter/web-tree-sitter.wasm",
  "node_modules/@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm",
  "server/src/features/launch/plain/with_constants.py",
];

const present = (entries) => Object.fromEntries(Object.entries(entries).filter(([, source]) => existsSync(source)));
const shared = { bundle: true, outdir: "dist", logLevel: "warning", minify: process.argv.includes("--minify") };
const node = { ...shared, platform: "node", target: "node20", mainFields: ["module", "main"], external: ["vscode"] };

mkdirSync("dist", { recursive: true });
await Promise.all([
  build({
    ...node,
    // The package's ES module build reads import.meta, which a CommonJS bundle lacks.
    alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
    entryPoints: present({
      extension: "client/src/extension.ts",
      supervisor: "client/src/runs/supervisor/main.ts",
      server: "server/src/lsp/main.ts",
      cli: "server/src/cli/main.ts",
    }),
  }),
  build({
    ...shared,
    platform: "browser",
    target: "es2022",
    loader: { ".ttf": "file" },
    entryPoints: present(Object.fromEntries(["form", "log", "compare"].map((name) => [`webviews/${name}`, `client/src/webviews/${name}/main.tsx`]))),
  }),
]);
for (const asset of ASSETS.filter(existsSync)) copyFileSync(asset, `dist/${basename(asset)}`);
