import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE } from "./fixtures";
import { eventually, startEditor, stopEditorsAfterEach } from "./harness";

const generated = (count, file) => Object.fromEntries(Array.from({ length: count }, (_, index) => file(index)));

describe("background work", () => {
  stopEditorsAfterEach();

  it("answers requests in the middle of checking everything", async () => {
    const many = generated(1500, (index) => [`configs/n${index}.yaml`, `${ON_BASE}OPT:\n  EPOCHS: ${index}\n`]);
    const editor = await startEditor([FVCORE, many, { [EXPERIMENT]: "OPT:\n  $0LR: 0.5\n" }]);
    let finished = false;
    const checking = editor.request("cfgnode/checkAll", { workDoneToken: "all" }).finally(() => (finished = true));
    let answeredMeanwhile = 0;
    while (!finished) {
      assert.match(await editor.hover(), /default `0\.1`/);
      if (editor.messages("$/progress").at(-1)?.value.kind === "report") answeredMeanwhile++;
    }
    assert.equal((await checking).checked, 1502);
    assert.ok(answeredMeanwhile >= 3, `${answeredMeanwhile} answers came while it was checking`);
  });

  it("reads none of a workspace that has no configs open", async function () {
    if (process.platform !== "linux") this.skip();
    const modules = generated(300, (index) => [`lib/m${index}.py`, "x = 1\n".repeat(2000)]);
    const editor = await startEditor([modules, { "main.py": "print(1)\n", ".github/workflows/ci.yml": "on: push\n" }]);
    const bytesRead = () => Number(/rchar: (\d+)/.exec(readFileSync(`/proc/${editor.process.pid}/io`, "utf8"))[1]);
    await editor.request("cfgnode/binding", { uri: "untitled:a" });
    const before = bytesRead();
    for (const file of ["main.py", ".github/workflows/ci.yml"]) {
      assert.equal(await editor.open(file).hover(), "");
      assert.equal(await editor.atCursor("textDocument/codeLens"), null);
      assert.deepEqual(await editor.diagnostics(), []);
    }
    await eventually(() => assert.ok(editor.messages("cfgnode/analysisChanged").length > 0));
    assert.ok(bytesRead() - before < 200_000, `${bytesRead() - before} of 3,600,000 bytes were read`);
  });

  it("does not list the configs of an installed package that the user looks into", async () => {
    const installed = { "env/site-packages/pkg/defaults.py": DEFAULTS, "env/site-packages/pkg/zoo.yaml": "_BASE_: a.yaml\n" };
    const editor = await startEditor([installed, { "mine/a.yaml": "A: 1\n", "mine/b.yaml": "_BASE_: a.yaml\n" }], {
      folders: ["mine"],
    });
    editor.open("env/site-packages/pkg/defaults.py").open("env/site-packages/pkg/zoo.yaml");
    const listed = (await editor.request("cfgnode/configs", {})).map(({ uri }) => editor.name(uri));
    assert.ok(listed.includes("mine/b.yaml") && listed.every((name) => name.startsWith("mine/")), String(listed));
  });
});
