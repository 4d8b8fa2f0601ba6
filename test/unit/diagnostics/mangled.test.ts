import assert from "node:assert/strict";
import fc from "fast-check";
import { codeActions, diagnose } from "../../../server/src/features/diagnostics";
import { toUri } from "../../../server/src/features/uris";
import { applyEdits } from "../../../server/src/features/yamlEdits";
import { CONFIG, openLab, WHOLE_FILE } from "../../differential/diagnostics/lab";

const FULL_OF_MISTAKES = String.raw`# cfgnode: train.py
_BASE_: configs/good.yaml
OPT.EPOCHS: 1e3  # 😀
OPT:
  LR: 1
NET: &net {CKTP: "D:\new.pt", GPUS: [010], TAG: '12'}
OPT:
  NESTEROV: true
  BASE_LR: 0.1
  RATES:
  - 1e-4
  - [(1, 2)]
DATA:
  SETS: (b,)
WEIGHTS: w.pt
`;

const piece = fc.constantFrom(
  "",
  "\n",
  "\r\n",
  "  ",
  "\t",
  ":",
  ": ",
  "- ",
  "? ",
  "{",
  "}",
  "[",
  ",",
  "'",
  '"',
  " #",
  "*net",
  "<<: ",
  "|",
  "---\n",
  "!!str ",
);
const cuts = fc.array(fc.tuple(fc.integer({ min: 20, max: FULL_OF_MISTAKES.length }), fc.nat(8), piece), { maxLength: 3 });
const mangled = cuts.map((all) =>
  all.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), FULL_OF_MISTAKES),
);

describe("fixes on mangled configs", () => {
  it("never throw, and never break a file that parses", async () => {
    const { project, workspace, path } = await openLab(FULL_OF_MISTAKES, { library: "fvcore" });
    const file = path(CONFIG);
    const parses = (text) => {
      workspace.setBuffer(file, text);
      project.fileChanged(file, "changed");
      return diagnose(project, file).every(({ code }) => code !== "yaml-syntax");
    };
    const property = fc.property(mangled, (text) => {
      const parsed = parses(text);
      for (const { title, edit } of codeActions(project, file, WHOLE_FILE)) {
        const after = applyEdits(text, edit.changes[toUri(file)] ?? []);
        assert.ok(!parsed || parses(after), `${title} gave:\n${after}`);
      }
    });
    fc.assert(property, { seed: 11, numRuns: 60 });
  });
});
