import assert from "node:assert/strict";
import { DEFAULTS, errorsOf, script, workspace } from "./support";

const TAKES_NOTES = [
  'parser.add_argument("--cfg")',
  'parser.add_argument("opts", nargs="*")',
  "args = parser.parse_args()",
  "content = type(cfg).load_cfg(open(args.cfg))",
  'args.notes = content.pop("NOTES")',
  "cfg.merge_from_other_cfg(content)",
];
const open = (body) =>
  workspace({ "defaults.py": DEFAULTS, "train.py": script(body), "exp.yaml": "NOTES: first try\nOPT:\n  EPOCHS: 3\n" });

describe("launching a script that takes a key out of its config", () => {
  const overrides = { "OPT.LR": "0.5" };

  it("gives it the file itself, and freezes no copy that would lack the key", async () => {
    const space = await open([...TAKES_NOTES, "cfg.merge_from_list(args.opts)"]);
    const planned = await space.plan({ overrides });
    const { cfg, args } = space.run(planned);
    assert.deepEqual([cfg["OPT.LR"], args.notes, planned.trials[0].plan.frozen], ["0.5", "first try", undefined]);
  });

  it("says why it cannot send overrides in a copy", async () => {
    const space = await open(TAKES_NOTES);
    assert.match(errorsOf(await space.plan({ overrides }))[0].message, /takes no overrides, and a copy/);
    assert.equal((await space.launch()).args.notes, "first try");
  });
});
