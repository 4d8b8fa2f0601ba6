import assert from "node:assert/strict";
import { editLoaderComment } from "../../../client/src/commands/configs/loaderComment";

function edited(text, script) {
  const { line, removed, inserted } = editLoaderComment(text, script);
  return text
    .split(/(?<=\n)/)
    .toSpliced(line, removed, inserted)
    .join("");
}

describe("the loader comment", () => {
  it("goes on the first line", () => {
    assert.equal(edited("# Notes\nA: 1\n", "tools/train.py"), "# cfgnode: tools/train.py\n# Notes\nA: 1\n");
    assert.equal(edited("", "a.py"), "# cfgnode: a.py\n");
  });

  it("goes after a Python file's #! and coding lines", () => {
    const header = "#!/usr/bin/env python\n# -*- coding: latin-1 -*-\n";
    assert.equal(edited(`${header}cfg = {}\n`, "a.py"), `${header}# cfgnode: a.py\ncfg = {}\n`);
  });

  it("replaces or removes the one that is there", () => {
    assert.equal(edited("# Notes\n#cfgnode: old.py\nA: 1\n", "new.py"), "# Notes\n# cfgnode: new.py\nA: 1\n");
    assert.equal(edited("# cfgnode: ignore_labels.py\nA: 1\n", undefined), "A: 1\n");
  });

  it("leaves comments that silence warnings", () => {
    const text = "# cfgnode: ignore-file\n# cfgnode: ignore[duplicate-key]\nA: 1\n";
    assert.equal(edited(text, "a.py"), `# cfgnode: a.py\n${text}`);
  });
});
