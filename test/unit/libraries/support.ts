import assert from "node:assert/strict";
import { entryAt } from "../../../server/src/dialects/tree";
import { diagnose } from "../../../server/src/features/diagnostics";
import { display } from "../../../server/src/python/repr";
import { splitFiles } from "../../support/scratch";
import { workspace } from "../launch/support";

/** A workspace from several fixtures, with short ways to ask about its configs. */
export async function open(...fixtures) {
  const opened = await workspace(
    Object.assign({}, ...fixtures.map((part) => (typeof part === "string" ? splitFiles(part) : part))),
  );
  const { project, path, disk } = opened;
  const entry = (file, key) => {
    const analysis = project.analyse(path(file));
    assert.ok(analysis, `${file} is not bound`);
    return entryAt(analysis.resolution.root, key.split("."));
  };
  return {
    ...opened,
    entry,
    value: (file, key) => entry(file, key) && display(entry(file, key).value),
    history: (file, key) => entry(file, key).history.map(({ role, value }) => `${role} ${display(value)}`),
    script: (file) => project.binding(path(file))?.loader.entry.script.slice(opened.root.length + 1),
    messages: (file) => diagnose(project, path(file)).map(({ message }) => message),
    /** Each as its severity, its code and the text that it marks. */
    findings(file) {
      const lines = disk.read(path(file)).text.split("\n");
      const marked = ({ start, end }) => lines[start.line].slice(start.character, end.character);
      return diagnose(project, path(file)).map(({ severity, code, at }) => `${severity} ${code} ${marked(at.range)}`.trim());
    },
    edit(file, text) {
      disk.setBuffer(path(file), text);
      project.fileChanged(path(file), "changed");
    },
  };
}
