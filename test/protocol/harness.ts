// Drives the built server over stdio, as an editor would.
//
//   const editor = await startEditor(`
//     --- train.py
//     ...
//     --- exp.yaml
//     OPT:
//       L$0R: 0.5
//   `);
//   assert.match(await editor.hover(), /0\.1/);
//
// The file with the `$0` cursor is opened; editor.ts has the methods. `stopEditorsAfterEach` also fails a test on a logged fault.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, splitFiles } from "../support/scratch";
import { Editor } from "./editor";
import type { SessionOptions } from "./session";

export { BARE, eventually } from "./session";

const REPOSITORY = join(__dirname, "../..");
export const SERVER = join(REPOSITORY, "dist/server.js");

let built = false;
export function buildServer() {
  if (built) return;
  const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const sources = join(REPOSITORY, "server/src");
  const isStale = readdirSync(sources, { recursive: true }).some((name) => modified(join(sources, name)) > modified(SERVER));
  if (isStale) execFileSync(process.execPath, ["scripts/build.mjs"], { cwd: REPOSITORY, stdio: "inherit" });
  built = true;
}

const running: Editor[] = [];

/** Call it inside each `describe` that starts editors. */
export function stopEditorsAfterEach() {
  afterEach(async () => {
    const editors = running.splice(0);
    await Promise.all(editors.map((editor) => editor.stop()));
    assert.deepEqual([...new Set(editors.flatMap((editor) => editor.faults))], []);
  });
}

/** Each fixture is a string with `--- path` lines, or a map from path to content. Later ones add to earlier ones. */
export async function startEditor(fixture, options: SessionOptions = {}) {
  const parts = [fixture].flat().map((part) => (typeof part === "string" ? splitFiles(part) : part));
  const files: Record<string, string | Buffer> = Object.assign({}, ...parts);
  const marked = Object.keys(files).find((name) => typeof files[name] === "string" && files[name].includes("$0"));
  const root = scratchFolder(marked ? { ...files, [marked]: String(files[marked]).replace("$0", "") } : files);
  const editor = await startEditorIn(root, options);
  if (marked) editor.type(marked, String(files[marked]));
  return editor;
}

export async function startEditorIn(root: string, options: SessionOptions = {}) {
  buildServer();
  const editor = new Editor(options.server ?? SERVER, root, options);
  running.push(editor);
  await editor.initialize();
  return editor;
}
