import assert from "node:assert/strict";
import { DEFAULTS, script, TRAILING_PAIRS, workspace } from "./support";

describe("where the form starts", () => {
  const trainer = script(TRAILING_PAIRS, "WithBase");
  const open = () =>
    workspace({
      "audio/defaults.py": DEFAULTS.replaceAll("cfg.OPT", "cfg.FILTER"),
      "audio/smooth.py": trainer,
      "audio/configs/wide.yaml": "FILTER:\n  LR: 0.3\n",
      "vision/defaults.py": DEFAULTS,
      "vision/train.py": trainer,
      "vision/configs/finetune.yaml": "_BASE_: net.yaml\nOPT:\n  EPOCHS: 2\n",
      "vision/configs/net.yaml": "OPT:\n  LR: 0.2\n",
    });

  it("is the main script and its simplest experiment, where no file is open", async () => {
    const { script, configs } = await (await open()).request("model", {});
    assert.deepEqual([script, configs], ["vision/train.py", ["vision/configs/net.yaml"]]);
  });

  it("takes a config of the new script's own, where the last one does not suit it", async () => {
    const { request, path } = await open();
    const { configs } = await request("model", { file: path("vision/configs/net.yaml"), script: "audio/smooth.py" });
    assert.deepEqual(configs, ["audio/configs/wide.yaml"]);
  });

  it("warns of a placeholder that a pasted command left", async () => {
    const choices = { script: "vision/train.py", configs: ["vision/configs/net.yaml"] };
    const { problems } = await (
      await open()
    ).plan({ ...choices, overrides: { "NET.CKPT": "<weights-path>", "NET.TAG": "<unk>" } });
    assert.deepEqual(
      problems.map(({ severity, field }) => [severity, field.name]),
      [["warning", "NET.CKPT"]],
    );
  });
});
