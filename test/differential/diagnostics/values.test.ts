import assert from "node:assert/strict";
import { mistake, openLab } from "./lab";

const mismatch = { raises: /^ValueError: Type mismatch/, code: "type-mismatch" };

describe("values of the wrong type, against the real libraries", () => {
  const corrections = [
    ["DATA.SETS", "('b')", "('b',)", "('b',)"],
    ["DATA.SETS", "(b,)", "('b',)", "('b',)"],
    ["DATA.SETS", "(train, 2017)", "('train', '2017')", "('train', '2017')"],
    ["DATA.SETS", "val", "('val',)", "('val',)"],
    ["OPT.RATES", "0.5", "[0.5]", "[0.5]"],
    ["OPT.LR", "1", "1.0", "1.0"],
    ["OPT.EPOCHS", "1e3", "1000", "1000"],
    ["OPT.EPOCHS", "20.", "20", "20"],
    ["OPT.EPOCHS", "08", "8", "8"],
    ["OPT.AMP", "1", "True", "True"],
    ["OPT.AMP", "'false'", "False", "False"],
    ["NET.TAG", "'12'", `"'12'"`, "'12'"],
    ["NET.TAG", "1.10", `"'1.10'"`, "'1.10'"],
    ["NET.TAG", "0,1", `"'0,1'"`, "'0,1'"],
  ];
  for (const [key, wrong, right, value] of corrections) {
    const config = (text) => `${key.replace(".", ":\n  ")}: ${text}  # why\n`;
    mistake(`${key}: ${wrong}`, config(wrong), {
      ...mismatch,
      marked: wrong,
      fix: `Change to ${right}`,
      after: config(right),
      meant: { [key]: value },
    });
  }

  mistake("a tuple of one without its comma", "GPUS: (1)\n", { ...mismatch, fix: "Change to (1,)", meant: { GPUS: "(1,)" } });
  mistake("a tuple in a flow map", "DATA: {SETS: ('b')}\n", {
    ...mismatch,
    fix: "Change to ('b',)",
    meant: { "DATA.SETS": "('b',)" },
  });
  mistake("a block list for a single value", "OPT:\n  LR:\n  - 0.5\n", {
    ...mismatch,
    fix: "Change to 0.5",
    after: "OPT:\n  LR: 0.5\n",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a key with no space after its colon", "OPT:\n  LR:0.5\n", {
    ...mismatch,
    fix: "Write a colon and a space after the key",
    meant: { "OPT.LR": "0.5" },
  });
  mistake("a header with only comments under it", "DATA:\n  # SETS: ('b',)\nGPUS: [1]\n", {
    ...mismatch,
    marked: "DATA",
    fix: "Remove DATA",
    after: "  # SETS: ('b',)\nGPUS: [1]\n",
    meant: { "DATA.SETS": "('a',)" },
  });
  mistake("a bare header, kept as an empty section", "DATA:  # later\nGPUS: [1]\n", {
    ...mismatch,
    fix: "Make it an empty section: {}",
    after: "DATA: {}  # later\nGPUS: [1]\n",
    meant: { "DATA.SETS": "('a',)" },
  });
  mistake("'07' stays a string", "NET:\n  TAG: '07'\n", { loads: { "NET.TAG": "'07'" } });
  mistake("1e-4 under yacs", "OPT:\n  LR: 1e-4\n", { loads: { "OPT.LR": "0.0001" } });
  mistake("1e-4 under recap", "_BASE_: base.yaml\nOPT:\n  LR: 1e-4\n", {
    ...mismatch,
    library: "recap",
    marked: "1e-4",
    fix: "Change to 1.0e-4",
    meant: { "OPT.LR": "0.0001" },
  });
  mistake("a blank value", "NET:\n  CKPT:\n", { loads: { "NET.CKPT": "None" } });

  it("offers nothing where the value meant is not plain", async () => {
    for (const line of ["EPOCHS: 2.5", "LR: fast", "AMP: 2", "RATES: (a, (b"]) {
      const lab = await openLab(`OPT:\n  ${line}\n`);
      assert.deepEqual(
        lab.alarms().map(({ code }) => code),
        ["type-mismatch"],
      );
      assert.deepEqual(lab.actions(), [], line);
    }
  });
});

describe("values that load, but not as meant", () => {
  const code = "literal-as-string";
  mistake("an exponent in a list", "OPT:\n  RATES: [1e-4, 0.5]\n", {
    loads: { "OPT.RATES": "['1e-4', 0.5]" },
    code,
    marked: "1e-4",
    fix: "Change to 1.0e-4",
    meant: { "OPT.RATES": "[0.0001, 0.5]" },
  });
  mistake("an unsigned exponent deep in a block list", "OPT:\n  RATES:\n  - [2.5E3]\n", {
    loads: { "OPT.RATES": "[['2.5E3']]" },
    code,
    fix: "Change to 2.5E+3",
    meant: { "OPT.RATES": "[[2500.0]]" },
  });
  mistake("None in a list", "GPUS: [None]\n", {
    loads: { GPUS: "('None',)" },
    code,
    fix: "Change to null",
    meant: { GPUS: "(None,)" },
  });
  mistake("tuples in a list", "OPT:\n  RATES: [(1, 2), (3, 4)]\n", {
    loads: { "OPT.RATES": "['(1', '2)', '(3', '4)']" },
    code,
    fix: "Use square brackets",
    meant: { "OPT.RATES": "[[1, 2], [3, 4]]" },
  });
  mistake("an exponent in recap's root base", "OPT:\n  LR: 1e-4\n", {
    library: "recap",
    config: "configs/base.yaml",
    files: { "configs/good.yaml": "_BASE_: base.yaml\n" },
    loads: { "OPT.LR": "'1e-4'" },
    code,
    fix: "Change to 1.0e-4",
    meant: { "OPT.LR": "0.0001" },
  });
  mistake("a quoted exponent is text on purpose", "OPT:\n  RATES: ['1e-4']\n", { loads: { "OPT.RATES": "['1e-4']" } });
  mistake("a list of names may hold anything", "DATA:\n  SETS: [12e3, None]\n", { loads: { "DATA.SETS": "('12e3', 'None')" } });
  mistake("an exponent in a tuple is evaluated", "OPT:\n  RATES: (1e-4,)\n", { loads: { "OPT.RATES": "[0.0001]" } });

  mistake("a Windows path in double quotes", String.raw`NET: {CKPT: "D:\new\top.pt"}`, {
    loads: { "NET.CKPT": String.raw`'D:\new\top.pt'` },
    code: "escape-in-path",
    says: /a newline and a tab/,
    fix: "Use single quotes",
    after: String.raw`NET: {CKPT: 'D:\new\top.pt'}`,
    meant: { "NET.CKPT": String.raw`'D:\\new\\top.pt'` },
  });
  mistake("a relative Windows path in a list", String.raw`DATA: {SETS: ["sets\train.txt"]}`, {
    loads: { "DATA.SETS": String.raw`('sets\train.txt',)` },
    code: "escape-in-path",
    fix: "Use single quotes",
    meant: { "DATA.SETS": String.raw`('sets\\train.txt',)` },
  });
  mistake("a Windows path in a tuple", "DATA:\n  SETS: ('D:\\train',)\n", {
    loads: { "DATA.SETS": String.raw`('D:\train',)` },
    code: "escape-in-path",
    fix: "Double the backslashes",
    meant: { "DATA.SETS": String.raw`('D:\\train',)` },
  });
  mistake("a Windows path with no such escape", 'NET:\n  CKPT: "D:\\data.pt"\n', {
    raises: /ScannerError/,
    code: "yaml-syntax",
    fix: "Use single quotes",
    meant: { "NET.CKPT": String.raw`'D:\\data.pt'` },
  });
  mistake("an escaped path", String.raw`NET: {CKPT: "D:\\new.pt"}`, { loads: { "NET.CKPT": String.raw`'D:\\new.pt'` } });
  mistake("a newline in plain text", String.raw`NET: {TAG: "one\ntwo"}`, { loads: { "NET.TAG": String.raw`'one\ntwo'` } });

  mistake("a leading zero", "OPT:\n  EPOCHS: 010\n", {
    loads: { "OPT.EPOCHS": "8" },
    code: "surprising-number",
    fix: "Change to 10",
    meant: { "OPT.EPOCHS": "10" },
  });
  mistake("a ratio in a list", "GPUS: [16:9]\n", {
    loads: { GPUS: "(969,)" },
    code: "surprising-number",
    fix: "Change to '16:9'",
    meant: { GPUS: "('16:9',)" },
  });
  mistake("a leading zero that changes nothing", "OPT:\n  EPOCHS: 07\n", { loads: { "OPT.EPOCHS": "7" } });
});
