import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { assertLoads, mistake, openLab } from "./lab";

const BASE = "OPT:\n  LR: 0.25\n";
const missing = { library: "fvcore", raises: /^FileNotFoundError/, code: "missing-base", meant: { "OPT.LR": "0.25" } };

describe("mistakes in bases and whole files, against the real libraries", () => {
  mistake("a base under plain yacs", "_BASE_: b.yaml\nGPUS: [1]\n", {
    files: { "configs/b.yaml": BASE },
    raises: /^KeyError.*_BASE_/,
    code: "no-inheritance",
    says: /inheritance/,
  });
  mistake("a base that is nowhere", "_BASE_: nowhere.yaml\nGPUS: [1]\n", {
    ...missing,
    marked: "nowhere.yaml",
    says: /configs\/nowhere\.yaml/,
  });
  mistake("a base written from the working folder", '_BASE_: "configs/b.yaml"  # parent\nGPUS: [1]\n', {
    ...missing,
    files: { "configs/b.yaml": BASE },
    says: /configs\/configs\/b\.yaml/,
    fix: "Change to b.yaml",
    after: '_BASE_: "b.yaml"  # parent\nGPUS: [1]\n',
  });
  mistake("a base that has moved, in a list", "_BASE_: [good.yaml, b.yml]\nGPUS: [1]\n", {
    ...missing,
    files: { "shared/b.yaml": BASE },
    fix: "Change to ../shared/b.yaml",
  });
  mistake("a misspelt base", "_BASE_: resnte.yaml\nGPUS: [1]\n", {
    ...missing,
    files: { "configs/resnet.yaml": BASE },
    fix: "Change to resnet.yaml",
  });
  mistake("a scheme that is mapped to another folder", "_BASE_: conf://b.yaml\n", {
    ...missing,
    library: "recap",
    files: { "configs/b.yaml": BASE },
    says: /shared\/b\.yaml/,
    fix: "Change to b.yaml",
  });
  mistake("a fix keeps the scheme where it can", "_BASE_: conf://b.yaml\n", {
    ...missing,
    library: "recap",
    files: { "shared/nets/b.yaml": BASE },
    fix: "Change to conf://nets/b.yaml",
  });

  const evaluated = 'OPT:\n  RATES: !!python/object/apply:eval ["[x / 4 for x in range(3)]"]\n';
  mistake("an eval tag under the safe loader", evaluated, { library: "fvcore", raises: /ConstructorError/, code: "unsafe-tag" });
  mistake("an eval tag under the unsafe loader", evaluated, {
    library: "fvcore, unsafe",
    loads: { "OPT.RATES": "[0.0, 0.25, 0.5]" },
  });

  it("never executes an eval tag", async () => {
    const lab = await openLab("GPUS: [1]\n", { library: "fvcore, unsafe" });
    const trace = lab.path("ran");
    const tagged = await openLab(`NET:\n  TAG: !!python/object/apply:eval ["open('${trace}', 'w').name"]\n`, {
      library: "fvcore, unsafe",
    });
    assert.deepEqual(tagged.alarms(), []);
    assert.equal(existsSync(trace), false);
    tagged.runReally();
    assert.equal(existsSync(trace), true);
  });

  mistake("an empty file under yacs", "", { loads: { "OPT.LR": "0.1" } });
  mistake("an empty file under fvcore", "# to do\n", {
    library: "fvcore",
    raises: /^TypeError/,
    code: "empty-file",
    fix: "Write an empty config: {}",
    meant: { "OPT.LR": "0.1" },
  });

  it("reads non-ASCII comments, which Python does only in a UTF-8 locale", async () => {
    const lab = await openLab("# 学习率 😀\nOPT: {LR: 0.5}  # größer\n");
    assert.match(lab.runReally({ PYTHONUTF8: "0", PYTHONCOERCECLOCALE: "0", LC_ALL: "C" }).error, /^UnicodeDecodeError/);
    assertLoads(lab, { "OPT.LR": "0.5" });
    assert.deepEqual(lab.findings(), []);
  });

  it("shows a base's errors on the line that leads to them, with links", async () => {
    const files = { "configs/mid.yaml": "_BASE_: root.yaml\n", "configs/root.yaml": "GPUS: [1]\nOPT:\n  LR: 1\n  EPOHCS: 3\n" };
    const lab = await openLab("_BASE_:\n- good.yaml\n- mid.yaml\n", { library: "fvcore", files });
    assert.match(lab.runReally().error, /^ValueError/);
    const [finding, ...others] = lab.alarms();
    assert.deepEqual([finding.code, finding.severity, lab.marked(finding), others], ["base-error", "error", "mid.yaml", []]);
    assert.match(finding.message, /configs\/root\.yaml, line 3 \(and 1 more\)/);
    assert.deepEqual(finding.related.map(lab.marked), ["1", "EPOHCS"]);
    assert.deepEqual(lab.actions(), []);
  });
});

describe("redundant overrides", () => {
  const files = { "configs/b.yaml": BASE };
  const faded = (lab) => lab.findings().map((finding) => [finding.severity, finding.code, lab.marked(finding)]);

  it("are hints, and removing them changes no value", async () => {
    const lab = await openLab("_BASE_: b.yaml\nOPT:\n  LR: 2.5e-1\n  EPOCHS: 10\nGPUS: [0]\nNET:\n  TAG: b\n", {
      library: "fvcore",
      files,
    });
    const before = lab.runReally().values;
    assert.deepEqual(
      faded(lab),
      ["LR: 2.5e-1", "EPOCHS: 10", "GPUS: [0]"].map((text) => ["hint", "redundant-override", text]),
    );
    assert.deepEqual(lab.actions(["source.fixAll"]), []);
    lab.apply("Remove GPUS");
    lab.apply("Remove all 2 redundant overrides");
    assert.equal(lab.read(), "_BASE_: b.yaml\nNET:\n  TAG: b\n");
    assert.deepEqual(lab.runReally().values, before);
  });

  it("leave out a line that overrides an earlier one, and all lines while a base is missing", async () => {
    for (const text of [
      "OPT:\n  LR: 0.5\n  LR: 0.1\n",
      "OPT:\n  <<: {LR: 0.5}\n  LR: 0.1\n",
      "_BASE_: gone.yaml\nOPT:\n  LR: 0.1\n",
    ]) {
      const lab = await openLab(text, { library: "fvcore" });
      assert.deepEqual(
        faded(lab).filter(([severity]) => severity === "hint"),
        [],
        text,
      );
    }
  });

  it("leave out a default that undoes a base, and a value with an anchor", async () => {
    const lab = await openLab("_BASE_: b.yaml\nOPT:\n  LR: 0.1\nNET:\n  TAG: &tag a\n  CKPT: *tag\n", {
      library: "fvcore",
      files,
    });
    assert.deepEqual(faded(lab), []);
  });
});

describe("Fix all", () => {
  it("applies the safe fixes, those that others uncover too", async () => {
    const lines = [
      "# mine",
      "OPT.EPOCHS: 1e3  # long",
      "OPT:",
      "  NESTEROV: true",
      "  BASE_LR: 1",
      "  RATES: [1e-4, 1e-5]",
      "DATA:",
      "  SETS: (b,)",
      "",
    ];
    const lab = await openLab(lines.join("\r\n"));
    lab.apply("Fix all safe problems", ["source.fixAll"]);
    const fixed = [
      "# mine",
      "OPT:",
      "  LR: 1.0",
      "  RATES: [1.0e-4, 1.0e-5]",
      "  EPOCHS: 1000  # long",
      "DATA:",
      "  SETS: ('b',)",
      "",
    ];
    assert.equal(lab.read(), fixed.join("\r\n"));
    assertLoads(lab, { "OPT.LR": "1.0", "OPT.EPOCHS": "1000", "OPT.RATES": "[0.0001, 1e-05]", "DATA.SETS": "('b',)" });
  });

  it("leaves guesses to the user", async () => {
    const lab = await openLab("NET: {CKTP: w.pt, GPUS: [1], TAG: b}\nDATA: {SET: b}\nOPT: {EPOCHS: 010, LR: 0.5}\n");
    assert.equal(lab.alarms().length, 4);
    assert.deepEqual(lab.actions(["source.fixAll"]), []);
  });
});

describe("Python configs", () => {
  const config = "configs/exp.py";
  mistake("a misspelt key is renamed", 'cfg = {"NET": {"CKTP": "w.pt", "TAG": "b"}}\n', {
    config,
    raises: /^KeyError/,
    code: "unknown-key",
    fix: "Change to CKPT",
    meant: { "NET.CKPT": "'w.pt'" },
  });

  it("get no fix that writes YAML", async () => {
    const lab = await openLab(
      'cfg = {"OPT": {"LR": 1, "NESTEROV": True, "EPOCHS": 10}, "NET": {"GPUS": [1], "TAG": "b"}, "DATA": None}\n',
      { config },
    );
    assert.deepEqual(
      lab.findings().map(({ code }) => code),
      ["type-mismatch", "deprecated-key", "unknown-key", "type-mismatch"],
    );
    assert.deepEqual(
      lab.actions().map(({ title }) => title),
      [
        "Change to 1.0",
        "Ignore deprecated-key on this line",
        "Add NET.GPUS to the defaults in defaults.py",
        "Fix all safe problems",
      ],
    );
  });
});
