import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

/** The server's layers, lowest first. A layer imports only from those before it. */
const LAYERS = [["base"], ["python"], ["yaml"], ["dialects"], ["resolve"], ["project"], ["features"], ["host"], ["lsp", "cli"]];
const FIRST_LAYER_WITH_IO = LAYERS.findIndex((layer) => layer.includes("host"));

const forbid = (files, patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const noVscode = { regex: "^vscode$", message: "This code runs outside the extension host." };
const noClient = { regex: "/client/src/", message: "The server does not import the client." };
const noIo = {
  regex: "^(node:)?(fs|child_process|net|https?)(/|$)|^vscode-languageserver/node",
  message: "The core reads through FileSystem and knows no connection.",
};
const onlyProtocol = { regex: "/server/src/(?!protocol$)", message: "The client imports only protocol.ts from the server." };

const layerRules = LAYERS.flatMap((layer, level) =>
  layer.map((name) => {
    const barred = LAYERS.slice(level)
      .flat()
      .filter((other) => other !== name);
    const upward = { regex: `^(\\.\\./)+(${barred.join("|")})(/|$)`, message: "Imports run one way: see docs/architecture.md." };
    return forbid([`server/src/${name}/**`], [upward, noVscode, noClient, ...(level < FIRST_LAYER_WITH_IO ? [noIo] : [])]);
  }),
);

export default tseslint.config(
  { ignores: ["dist/", "out/", ".vscode-test/", "**/.venv/", "test/fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["{client,server}/src/**/*.{ts,tsx}"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  ...layerRules,
  forbid(["client/src/**"], [onlyProtocol]),
  forbid(["client/src/runs/**"], [onlyProtocol, noVscode]),
);
