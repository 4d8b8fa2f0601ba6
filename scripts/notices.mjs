import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The package that ships this grammar's WASM build does not carry the grammar's own notice. */
const PYTHON_GRAMMAR = `tree-sitter-python (MIT), built by @vscode/tree-sitter-wasm

Copyright (c) 2016 Max Brunsfeld. Used under the MIT licence, whose terms stand above.`;

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), "utf8").trim());
  return [`${name} ${version} (${license})`, ...texts].join("\n\n");
}

/** The licences of the packages that these bundled files come from. */
export function thirdPartyNotices(files) {
  const folders = new Set(files.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  const notices = new Set([...folders].map(noticeOf).sort());
  return `${["CfgNode bundles the following software.", ...notices, PYTHON_GRAMMAR].join(`\n\n${"=".repeat(80)}\n`)}\n`;
}
