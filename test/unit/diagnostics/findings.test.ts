import assert from "node:assert/strict";
import { toDiagnostic } from "../../../server/src/features/diagnostics";
import { nearestNames } from "../../../server/src/features/diagnostics/spelling";
import { DEFAULTS, openLab } from "../../differential/diagnostics/lab";

const codesAndLines = (lab) => lab.findings().map(({ code, at }) => `${code} ${at.range.start.line + 1}`);

describe("did you mean", () => {
  const names = ["LR", "BASE_LR", "MAX_ITER", "WARMUP_ITERS", "ON", "STAGE2", "STAGE3"];
  const slips = {
    RL: ["LR"],
    baselr: ["BASE_LR"],
    MAX_ITERS: ["MAX_ITER"],
    WRAMUP_ITER: ["WARMUP_ITERS"],
    STAGE: ["STAGE2", "STAGE3"],
  };
  for (const [written, meant] of Object.entries(slips)) it(written, () => assert.deepEqual(nearestNames(written, names), meant));
  it("does not take another word for a slip", () => {
    for (const written of ["WD", "LN", "MIN_SIZE", "X"]) assert.deepEqual(nearestNames(written, names), []);
  });
});

describe("silencing", () => {
  const config = (above, beside) => `OPT:\n  ${above}\n  RATES: [1e-4]  ${beside}\n  EPOCHS: 010\n`;
  const both = ["literal-as-string 3", "surprising-number 4"];
  const cases = [
    ["# note", "", both],
    ["", "# cfgnode: ignore", [both[1]]],
    ["", "# meant  # cfgnode: ignore[duplicate-key, literal-as-string]", [both[1]]],
    ["", "# cfgnode: ignore[duplicate-key]", both],
    ["# cfgnode: ignore", "", [both[1]]],
    ["# cfgnode: ignore-file[surprising-number]", "", [both[0]]],
    ["# cfgnode: ignore-file", "", []],
  ];
  for (const [above, beside, left] of cases) {
    it(above ? `by ${above} above` : `by ${beside} beside`, async () =>
      assert.deepEqual(codesAndLines(await openLab(config(above, beside))), left),
    );
  }

  it("by the setting", async () => {
    const lab = await openLab(config("", ""), { settings: { ignoredWarnings: ["literal-as-string"] } });
    assert.deepEqual(codesAndLines(lab), [both[1]]);
  });

  it("by its quick fix", async () => {
    const lab = await openLab(config("", ""));
    lab.apply("Ignore surprising-number on this line");
    assert.deepEqual(codesAndLines(lab), [both[0]]);
  });

  it("never hides an error", async () => {
    const lab = await openLab("OPT:\n  LR: 1  # cfgnode: ignore\n", { settings: { ignoredWarnings: ["type-mismatch"] } });
    assert.deepEqual(codesAndLines(lab), ["type-mismatch 2"]);
  });
});

describe("findings", () => {
  it("name a missing package once, not on every key", async () => {
    const defaults = `from yacs.config import CfgNode as CN\nfrom vendor.heads import add_heads\n${DEFAULTS}add_heads(_C)\n`;
    const lab = await openLab("NET:\n  TAG: b\n  DEPTH: 3\n  WIDTH: 2\nOPT:\n  LR: 0.5\nHEAD:\n  DIM: 8\n", {
      files: { "defaults.py": defaults },
    });
    assert.deepEqual(codesAndLines(lab), ["missing-module 3"]);
    assert.match(lab.findings()[0].message, /vendor\.heads was not found/);
  });

  it("put a binding's complaint on its comment", async () => {
    const lab = await openLab("# cfgnode: ignore-file[duplicate-key]\n# cfgnode: gone.py\nOPT:\n  LR: 0.5\n");
    assert.deepEqual(codesAndLines(lab), ["bad-binding 2"]);
    assert.match(lab.findings()[0].message, /gone\.py/);
  });

  it("are none for YAML that is no config", async () => {
    const lab = await openLab("name: ci\nname: again\njobs:\n  test: {steps: [1e-4]}\n", { config: ".github/workflows/ci.yaml" });
    assert.deepEqual([lab.findings(), lab.actions()], [[], []]);
  });

  it("become diagnostics with tags and links", async () => {
    const lab = await openLab("OPT:\n  LR: 0.1\n  NESTEROV: true\n  EPOCHS: 1.5\n");
    const diagnostics = lab.findings().map(toDiagnostic);
    assert.deepEqual(
      diagnostics.map(({ severity, tags }) => [severity, tags]),
      [
        [4, [1]],
        [2, [2]],
        [1, undefined],
      ],
    );
    assert.match(diagnostics[2].relatedInformation[0].location.uri, /^file:.*defaults\.py$/);
  });
});
