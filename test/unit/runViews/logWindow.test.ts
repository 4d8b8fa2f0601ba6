import assert from "node:assert/strict";
import { appendFileSync, statSync } from "node:fs";
import { textOf } from "../../../client/src/runs/logs/page";
import * as paging from "../../../client/src/runs/logs/paging";
import { LogWindow } from "../../../client/src/webviews/log/logWindow";
import { logWith } from "../output/pythonOutput";

const numbers = (from, to) => Array.from({ length: to - from }, (_, i) => `${from + i}\n`).join("");

function open(text) {
  const file = logWith(text);
  const log = new LogWindow((call, offset) => paging[call](file, offset));
  const settle = async (viewport) => {
    while (await log.fill(statSync(file).size, viewport)) assert.ok(log.lines.length <= 2400);
    return log.lines.map(textOf);
  };
  return { file, log, settle };
}

describe("the stretch of a log in the panel", () => {
  it("stays bounded and unbroken when scrolled to the start and back", async () => {
    const { settle } = open(numbers(0, 20_000));
    const top = await settle({ nearTop: true });
    assert.deepEqual(top, numbers(0, top.length).trim().split("\n"));
    const bottom = await settle({ nearBottom: true });
    assert.deepEqual(
      bottom,
      numbers(20_000 - bottom.length, 20_000)
        .trim()
        .split("\n"),
    );
  });

  it("skips to the end of a flood, but not while the user reads", async () => {
    const { file, log, settle } = open("first\n");
    await settle({ following: true });
    appendFileSync(file, numbers(0, 500_000));
    assert.deepEqual(await settle({}), ["first"]);
    await log.fill(statSync(file).size, { following: true });
    assert.equal(textOf(log.lines.at(-1)), "499999");
  });

  it("keeps the lines before a long progress bar", async () => {
    const { file, settle } = open("before\n");
    for (let step = 0; step < 100; step++) {
      appendFileSync(file, `\r${step}% ${"#".repeat(100)}`.repeat(200));
      assert.deepEqual(
        (await settle({ following: true })).map((line) => line.split(" ")[0]),
        ["before", `${step}%`],
      );
    }
  });
});
