import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

const folders = [];
process.on("exit", () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** Splits one string into files at `--- path` lines, after removing their common indentation. */
export function splitFiles(fixture) {
  const indent = /^( *)--- /m.exec(fixture)[1].length;
  const text = fixture.replace(new RegExp(`^ {0,${indent}}`, "gm"), "").replace(/\n +$/, "\n");
  const parts = text.split(/^--- (\S.*)\n?/m).slice(1);
  return Object.fromEntries(parts.flatMap((part, i) => (i % 2 ? [] : [[part, parts[i + 1]]])));
}

/** Writes a fixture string, or a map from path to content, into a folder that goes when the tests end. */
export function scratchFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "cfgnode-")));
  folders.push(root);
  for (const [name, content] of Object.entries(typeof files === "string" ? splitFiles(files) : files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}
