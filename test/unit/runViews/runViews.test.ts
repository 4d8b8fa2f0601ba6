import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { compareRuns } from "../../../client/src/views/runs/comparison";
import { toCsv } from "../../../client/src/views/runs/csv";
import { briefOverrides, durationOf, titleOf } from "../../../client/src/views/runs/labels";
import { buildOutline } from "../../../client/src/views/runs/outline";
import { sortRows } from "../../../client/src/webviews/compare/sorting";
import { ensurePython } from "../../hosts/python.mjs";

function located(id, { state = "succeeded", root = "/one", config = "a.yaml", ...more } = {}) {
  const files = { folder: `${root}/${id}`, script: `${root}/train.py`, configs: [`${root}/${config}`] };
  return { root, run: { id, createdAt: 0, overrides: {}, status: { state }, ...files, ...more } };
}

const trial = (id, index, more = {}) =>
  located(id, { sweep: { id: "s", index, size: 2, keys: ["OPT.LR", "OUTPUT_DIR"] }, ...more });
const shape = (nodes) => nodes.map((node) => (node.kind === "run" ? node.run.id : { [node.label]: shape(node.children) }));

describe("the Runs tree", () => {
  const runs = [
    trial("retry", 1, { createdAt: 2, state: "running" }),
    located("solo", { config: "b.yaml", overrides: { "NET.NAME": "'vit'" } }),
    trial("first", 0),
    trial("second", 1, { state: "failed" }),
  ];

  it("nests a sweep's trials in order, and counts a retried trial once", () => {
    const outline = buildOutline(runs, "", "none");
    assert.deepEqual(shape(outline), [{ a: ["first", "retry", "second"] }, "solo"]);
    assert.deepEqual(
      outline[0].trials.map(({ id }) => id),
      ["first", "retry"],
    );
  });

  it("filters by words, without changing a sweep's progress", () => {
    assert.deepEqual(shape(buildOutline(runs, "name=VIT", "none")), ["solo"]);
    const outline = buildOutline(runs, "a.yaml -succeeded -running", "none");
    assert.deepEqual(shape(outline), [{ a: ["second"] }]);
    assert.equal(outline[0].trials.length, 2);
  });

  it("groups by status and by config", () => {
    const byStatus = shape(buildOutline(runs, "", "status"));
    assert.deepEqual(byStatus, [{ Running: ["retry"] }, { Failed: ["second"] }, { Succeeded: ["solo", "first"] }]);
    assert.deepEqual(shape(buildOutline(runs.slice(1, 3), "", "config")), [
      { "b.yaml": ["solo"] },
      { "a.yaml": [{ a: ["first"] }] },
    ]);
  });

  it("keeps the folders of a multi-root workspace apart", () => {
    const outline = buildOutline([located("x"), located("x", { root: "/two" })], "", "none");
    assert.deepEqual(shape(outline), [{ one: ["x"] }, { two: ["x"] }]);
    assert.notEqual(outline[0].children[0].id, outline[1].children[0].id);
  });

  it("describes a run briefly", () => {
    const { run } = trial("t", 1, { overrides: { "OPT.LR": "0.1", "HEAD.LR": "1", OUTPUT_DIR: "'o'" } });
    assert.deepEqual([titleOf(run), briefOverrides(run)], ["a #2", "OPT.LR=0.1"]);
    const after = (seconds) => durationOf({ status: { state: "succeeded", startedAt: 0, endedAt: seconds * 1000 } });
    assert.deepEqual([0.5, 59, 61, 3660, 90_000].map(after), ["<1s", "59s", "1m 1s", "1h 1m", "1d 1h"]);
  });
});

describe("comparing runs", () => {
  const compared = (name, values, last?) => {
    const metrics = last === undefined ? [] : [{ name: "loss", last, best: 0.25, goal: "min" }];
    return { ...located(name, { name }), values, metrics, progress: 1, problems: [] };
  };
  const { columns, rows } = compareRuns([
    compared("a", { OUTPUT_DIR: "'a'", SAME: "1", LR: "0.1" }, "nan"),
    compared("b", { OUTPUT_DIR: "'b'", SAME: "1", LR: "1e-05", EXTRA: null }, 10),
    compared("c", { OUTPUT_DIR: "'c'", SAME: "1", LR: "0.01" }),
    compared("d", { OUTPUT_DIR: "'d'", SAME: "1", LR: "0.1" }, 9),
  ]);

  it("has a column for each differing key, and for last and best values", () => {
    assert.deepEqual(
      columns.slice(3).map(({ id }) => id),
      ["key LR", "key EXTRA", "last loss", "best loss", "key OUTPUT_DIR"],
    );
    assert.deepEqual(
      rows.map(({ cells }) => cells["key EXTRA"]?.text),
      [undefined, "unknown", undefined, undefined],
    );
  });

  it("sorts numbers as numbers, with diverged and missing values last", () => {
    const order = (column, descending) =>
      sortRows(rows, { column, descending })
        .map(({ title }) => title)
        .join("");
    assert.deepEqual([order("key LR", false), order("last loss", false), order("last loss", true)], ["bcad", "dbac", "bdac"]);
  });

  it("exports CSV that Python reads back, with no cell that a spreadsheet would run", () => {
    const names = ["=1+1", "+1+1", "-1+1", "@SUM(1)", " =1", "\tx", 'a,"b"\nc', "x;=1"];
    const table = compareRuns(names.map((name, i) => compared(name, { "=KEY": `-${i}.5` })));
    const reader = "import csv, io, json, sys; print(json.dumps(list(csv.reader(io.StringIO(sys.stdin.read())))))";
    const [heading, ...lines] = JSON.parse(
      execFileSync(ensurePython(), ["-c", reader], { input: toCsv(table.columns, table.rows) }),
    );
    assert.deepEqual(heading, ["Run", "Status", "Duration (s)", "'=KEY"]);
    assert.deepEqual(
      lines.map(([name]) => name),
      [...names.slice(0, 6).map((name) => `'${name}`), ...names.slice(6)],
    );
    assert.equal(lines[1][3], "-1.5");
  });
});
