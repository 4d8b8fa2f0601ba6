import assert from "node:assert/strict";
import { allCommandLines, listProcesses, parseProcStat, parsePs, parseWindows } from "../../../client/src/runs/processes/table";
import { taskkillArguments, treeOf } from "../../../client/src/runs/processes/tree";

const pids = (rows) => rows.map((row) => row.pid).sort((a, b) => a - b);

describe("process trees", () => {
  it("reads Linux's records, whatever a process is called, and skips zombies", () => {
    const stat = (state) => `41 (a) R (b) ${state} 7 41 40 0 -1 4194304 1 0 0 0 0 0 0 0 20 0 1 0 64677 3133440 383`;
    assert.deepEqual(parseProcStat(stat("S")), [{ pid: 41, parent: 7, group: 40, start: "64677" }]);
    assert.deepEqual([parseProcStat(stat("Z")), parseProcStat("")], [[], []]);
  });

  it("finds a run's group, descendants and earlier members on macOS", () => {
    const rows = parsePs(`    1     0     1 Ss   Mon Jan  5 08:00:00 2026
  500   499   500 Ss   Mon Jan  5 09:00:00 2026
  501     1   500 S    Mon Jan  5 09:00:01 2026
  502   501   502 R+   Mon Jan  5 09:00:02 2026
  503   500   500 Z    Mon Jan  5 09:00:03 2026
  504     1   504 S    Mon Jan  5 09:00:04 2026
  600     1   600 S    Mon Jan  5 09:00:05 2026
`);
    const root = { pid: 500, start: "Mon Jan  5 09:00:00 2026" };
    const seenBefore = [
      { pid: 504, start: "Mon Jan  5 09:00:04 2026" },
      { pid: 600, start: "Mon Jan  5 08:59:00 2026" },
    ];
    assert.deepEqual(pids(treeOf(rows, root, seenBefore, "darwin")), [500, 501, 502, 504]);
    assert.deepEqual(treeOf(rows, { pid: 500, start: "Sun Jan  4 09:00:00 2026" }, [], "darwin"), []);
  });

  it("asks a real ps as it would on macOS", () => {
    const [own] = listProcesses(process.pid, "darwin");
    assert.deepEqual([own.pid, own.parent], [process.pid, process.ppid]);
    assert.deepEqual(
      listProcesses(undefined, "darwin").find((row) => row.pid === process.pid),
      own,
    );
    assert.ok(allCommandLines("darwin").includes("mocha"));
  });

  it("finds orphans on Windows, but not the children of an earlier process with the same pid", () => {
    const lines = [
      "4 0 134100000000000000",
      "812 800 134100000000000901",
      "816 812 134100000000000902",
      "700 800 134100000000000899",
    ];
    const rows = parseWindows(lines.join("\r\n"));
    const tree = treeOf(rows, { pid: 800, start: "134100000000000900" }, [], "win32");
    assert.deepEqual(taskkillArguments(tree, false), ["/PID", "812", "/PID", "816"]);
    assert.deepEqual(taskkillArguments(tree, true), ["/F", "/PID", "812", "/PID", "816"]);
  });
});
