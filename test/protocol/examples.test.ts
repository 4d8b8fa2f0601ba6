import assert from "node:assert/strict";
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { copyExample } from "../editor/support/examples";
import { startEditorIn, stopEditorsAfterEach } from "./harness";

describe("the examples of pycs, Cascade and the single-file yacs", () => {
  stopEditorsAfterEach();

  for (const [example, script, word, shown] of [
    ["pycs", "train.py", "RATE}", /TRAIN\.RATE: float = 0\.1/],
    ["config-yacs", "smooth.py", "noise) for", /signal\.noise: float = 0\.3/],
    ["cascade", "fit.py", "rate * sum", /rate: float = 0\.3/],
  ]) {
    it(`${example}: hovers on a key that the script reads, and warns of nothing`, async () => {
      const editor = await startEditorIn(copyExample(example));
      assert.match(await editor.open(script, word).hover(), shown);
      assert.deepEqual(await editor.diagnostics(), []);
    });
  }

  it("pycs: lists validators and hooks on their node, and does not judge by them", async () => {
    const root = copyExample("pycs");
    const hooks = "def announce(cfg):\n    raise SystemExit\n\nschema.add_hook(announce)\nschema.PROBLEM.add_hook(print)\n";
    appendFileSync(join(root, "schema.py"), hooks);
    appendFileSync(join(root, "configs/base.py"), "cfg.TRAIN.RATE = -1.0\n");
    const editor = await startEditorIn(root);
    assert.match(
      await editor.open("configs/base.py", "cfg.PROBLEM").hover(),
      /not run here[^]*validator.*check_rate[^]*hook.*announce/,
    );
    const section = await editor.open("configs/base.py", "PROBLEM").hover();
    assert.match(section, /hook.*print/);
    assert.doesNotMatch(section, /announce/);
    assert.deepEqual(await editor.diagnostics(), []);
  });
});
