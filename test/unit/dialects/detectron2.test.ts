import assert from "node:assert/strict";
import { loaderOf, resolveFixture, valuesOf } from "../../support/dialects";
import { marks } from "./marks";

const loader = loaderOf("detectron2", {
  VERSION: "2",
  MODEL: {
    META_ARCHITECTURE: "'GeneralizedRCNN'",
    WEIGHTS: "''",
    ANCHOR_GENERATOR: { SIZES: "[[32]]", ASPECT_RATIOS: "[[1.0]]" },
    RPN: { HEAD_NAME: "'Standard'" },
    RETINANET: { NUM_CLASSES: "80" },
  },
  TEST: { AUG: { ENABLED: "False" } },
});
const DEFAULTS = valuesOf({ root: loader.schema });

describe("detectron2's config versions", () => {
  it("guesses version 1 from an old key, and renames it", () => {
    const config = resolveFixture("MODEL: {WEIGHT: w.pkl}\nTEST: {AUG_ON: true}", loader);
    assert.deepEqual(marks(config), ["warning config-version a.yaml:1 WEIGHT"]);
    assert.deepEqual(valuesOf(config), { ...DEFAULTS, "MODEL.WEIGHTS": "'w.pkl'", "TEST.AUG.ENABLED": "True" });
  });

  it("takes the anchors of the architecture in use", () => {
    const anchors = "  RPN: {ANCHOR_SIZES: [[1]]}\n  RETINANET: {ANCHOR_SIZES: [[2]], ANCHOR_STRIDES: [8]}\n";
    const sizes = (extra) =>
      valuesOf(resolveFixture(`VERSION: 1\nMODEL:\n${anchors}${extra}`, loader))["MODEL.ANCHOR_GENERATOR.SIZES"];
    assert.deepEqual([sizes(""), sizes("  META_ARCHITECTURE: RetinaNet")], ["[[1]]", "[[2]]"]);
  });

  it("upgrades from version 0", () => {
    const config = resolveFixture("VERSION: 0\nMODEL: {RPN_HEAD: {NAME: Own}}", loader);
    assert.deepEqual(valuesOf(config), { ...DEFAULTS, "MODEL.RPN.HEAD_NAME": "'Own'" });
  });

  it("knows only the keys of the version in force, which a base may set", () => {
    assert.ok(marks(resolveFixture("VERSION: 1\nMODEL: {WEIGHTS: w}", loader)).includes("error unknown-key a.yaml:2 WEIGHTS"));
    const files = { "a.yaml": "_BASE_: b.yaml\nMODEL: {WEIGHT: w}", "b.yaml": "VERSION: 2" };
    assert.deepEqual(marks(resolveFixture(files, loader)), ["error unknown-key a.yaml:2 WEIGHT"]);
  });

  it("refuses a version that it cannot convert", () => {
    for (const version of ["3", "-1", "'2'"]) {
      assert.deepEqual(marks(resolveFixture(`VERSION: ${version}`, loader)), [`error config-version a.yaml:1 ${version}`]);
    }
  });
});
