import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import iconv from "iconv-lite";
import { decodeFile } from "../../../server/src/host/decode";
import { WorkspaceFiles } from "../../../server/src/host/workspaceFiles";
import { scratchFolder } from "../../support/scratch";

describe("decoding files", () => {
  it("reads UTF-16 and UTF-32 with or without a mark, and names the encoding", () => {
    for (const [encoding, addBOM] of [
      ["UTF-16LE", true],
      ["UTF-16BE", true],
      ["UTF-16LE", false],
      ["UTF-32LE", true],
    ]) {
      const { text, refusal } = decodeFile(iconv.encode("A: é😀", encoding, { addBOM }), "a.yaml");
      assert.deepEqual([text, refusal.certain], ["A: é😀", true]);
      assert.ok(refusal.message.includes(encoding));
    }
  });

  it("names the first line that is not UTF-8, and is certain only where the system's encoding is UTF-8", () => {
    const bytes = iconv.encode("A: 1\n# café\n", "cp1252");
    const { refusal } = decodeFile(bytes, "a.yaml", "linux");
    assert.match(refusal.message, /^Line 2 /);
    assert.deepEqual([refusal.offset, refusal.certain, decodeFile(bytes, "a.yaml", "win32").refusal.certain], [10, true, false]);
  });

  it("obeys a coding line in the first two lines of a Python file only", () => {
    const source = "#!/usr/bin/env python\r\n# -*- coding: gbk -*-\r\nA = '模型'\r\n";
    assert.deepEqual(decodeFile(iconv.encode(source, "gbk"), "a.py"), { text: source });
    assert.equal(decodeFile(iconv.encode(`\n${source}`, "gbk"), "a.py").refusal.code, "encoding");
    assert.equal(decodeFile(iconv.encode(source, "gbk"), "a.yaml").refusal.code, "encoding");
  });
});

describe("workspace files", () => {
  it("keeps the disk's encoding fault on an open buffer until the file is saved anew", () => {
    const file = join(scratchFolder({ "a.yaml": iconv.encode("A: 1", "UTF-16") }), "a.yaml");
    const files = new WorkspaceFiles();
    files.setBuffer(file, "A: 2");
    assert.deepEqual([files.read(file).text, files.read(file).refusal.code], ["A: 2", "encoding"]);
    assert.equal(files.read(file), files.read(file));
    writeFileSync(file, "A: 2");
    files.forget(file);
    assert.equal(files.read(file).refusal, undefined);
  });

  it("forgets everything under a folder, even one that was never listed", () => {
    const root = scratchFolder({ "x/y/a.yaml": "A: 1" });
    const [files, file] = [new WorkspaceFiles(), join(root, "x/y/a.yaml")];
    files.read(file);
    writeFileSync(file, "A: 2");
    assert.equal(files.read(file).text, "A: 1");
    files.forget(join(root, "x"));
    assert.equal(files.read(file).text, "A: 2");
  });

  it("samples a large folder without listing it whole", () => {
    const root = scratchFolder({ c: "", a: "", b: "" });
    const files = new WorkspaceFiles();
    assert.deepEqual([files.sample(root, 2).entries.size, files.sample(root, 2).complete], [2, false]);
    assert.deepEqual([...files.list(root).keys()], ["a", "b", "c"]);
    assert.ok(files.sample(root, 3).complete);
  });
});
