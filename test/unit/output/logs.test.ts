import fc from "fast-check";
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, truncateSync } from "node:fs";
import { joinPages, shownLines, textOf } from "../../../client/src/runs/logs/page";
import { lastPage, pageAfter, pageAt, pageBefore } from "../../../client/src/runs/logs/paging";
import { Screen } from "../../../client/src/runs/logs/screen";
import { countMatchingLines, findInLog } from "../../../client/src/runs/logs/search";
import { logWith, runPython } from "./pythonOutput";

const render = (text) => shownLines(new Screen(0).feed(Buffer.from(text)).page(true));
const numbered = (count) => Array.from({ length: count }, (_, i) => `línea ${i}`);

async function readBackwards(file) {
  const pages = [await lastPage(file)];
  while (pages[0].start > 0) pages.unshift(await pageBefore(file, pages[0].start));
  return shownLines(pages.reduce(joinPages)).map(textOf);
}

async function readForwards(file) {
  const pages = [await pageAfter(file, 0)];
  while (!pages.at(-1).open) pages.push(await pageAfter(file, pages.at(-1).end));
  return shownLines(pages.reduce(joinPages)).map(textOf);
}

describe("rendering a log", () => {
  for (const [what, output, lines] of [
    ["a carriage return", "10%\r20%\rdone\n", ["done"]],
    ["a shorter overwrite", "abcdef\rXY\n", ["XYcdef"]],
    ["erasing the line", "abcdef\r\x1b[KXY\n", ["XY"]],
    ["Windows line ends", "a\r\n\r\nb\r\r\n", ["a", "", "b"]],
    ["backspaces, as Keras writes them", "1/3\b\b\b2/3\n", ["2/3"]],
    ["cursor up", "a\nb\n\x1b[2Ac\n\x1b[2Kd\n", ["c", "d"]],
    [
      "titles, links and cursor hiding",
      "\x1b]0;title\x07\x1b[?25l\x1b]8;;https://a.invalid\x1b\\text\x1b]8;;\x1b\\\x1b(B",
      ["text"],
    ],
    ["clearing the screen", "a\n\x1b[2J\x1b[Hb\n", ["a", "b"]],
    ["a code cut short", "a\x1b[3", ["a"]],
    ["huge cursor moves", "\x1b[999999999C\x1b[99Ca\x1b[999999999B\x1b[99B", [`${" ".repeat(500)}a`, ...Array(99).fill("")]],
  ]) {
    it(`handles ${what}`, () => assert.deepEqual(render(output).map(textOf), lines));
  }

  it("gives the theme's colours, and exact ones beyond those", () => {
    const [{ spans }] = render("\x1b[1;31ma\x1b[0mb\x1b[92mc\x1b[38;5;196md\x1b[0;48;2;1;2;3me");
    assert.deepEqual(
      spans.map(({ style }) => style?.color ?? style?.background),
      ["var(--vscode-terminal-ansiRed)", undefined, "var(--vscode-terminal-ansiBrightGreen)", "rgb(255, 0, 0)", "rgb(1, 2, 3)"],
    );
    assert.deepEqual(spans[0].style.decorations, ["bold"]);
  });

  it("leaves one line of each real tqdm bar, however many pages they fill", async () => {
    const { logFile } = runPython(`
      --- main.py
      from tqdm import tqdm
      print("before")
      for epoch in tqdm(range(3), desc="outer", mininterval=0):
          for _ in tqdm(range(1500), desc="inner", leave=False, mininterval=0, miniters=1):
              pass
          tqdm.write(f"epoch {epoch} done")
      for _ in tqdm(range(4000), desc="single", mininterval=0, miniters=1):
          pass
      print("after")
    `);
    const expected = ["before", "epoch 0 done", "epoch 1 done", "epoch 2 done", "outer: 100%", "single: 100%", "after"];
    for (const read of [readForwards, readBackwards]) {
      assert.deepEqual(
        (await read(logFile)).map((line) => line.split("|")[0].trim()),
        expected,
      );
    }
  });
});

describe("paging through a log", () => {
  it("gives every line once, in either direction", async () => {
    const line = fc.tuple(fc.constantFrom("", "x", "é😀"), fc.integer({ min: 0, max: 150 }), fc.integer({ min: 1, max: 600 }));
    const property = fc.asyncProperty(fc.array(line, { maxLength: 8 }), async (runs) => {
      const lines = [...runs.flatMap(([text, width, count]) => Array(count).fill(text.repeat(width))), "end"];
      const file = logWith(`${lines.join("\n")}\n`);
      assert.deepEqual(await readForwards(file), lines);
      assert.deepEqual(await readBackwards(file), lines);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });

  it("draws redrawn lines across pages as it would in one piece", async () => {
    const piece = fc.constantFrom("\raaaa", "\rbbbb\n", "\n\rcccc\x1b[A", "\n\n\rdddd\x1b[2A", "\r\x1b[2K");
    const property = fc.asyncProperty(
      fc.array(fc.tuple(piece, fc.integer({ min: 1, max: 500 })), { maxLength: 8 }),
      async (runs) => {
        const output = runs.map(([text, count]) => text.repeat(count)).join("");
        assert.deepEqual(await readForwards(logWith(output)), render(output).map(textOf));
        assert.deepEqual(await readBackwards(logWith(output)), render(output).map(textOf));
      },
    );
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("cuts an endless line between characters, and loses none", async () => {
    const text = "é😀".repeat(50_000);
    assert.equal((await readForwards(logWith(text))).join(""), text);
    assert.equal((await readBackwards(logWith(text))).join(""), text);
  });

  it("opens the tail of a gigabyte from one small page", async () => {
    const file = logWith("");
    truncateSync(file, 2 ** 30);
    appendFileSync(file, `\n${numbered(1000).join("\n")}\n`);
    const page = await lastPage(file);
    assert.equal(textOf(shownLines(page).at(-1)), "línea 999");
    assert.ok(page.end - page.start <= 64 * 1024);
  });

  it("redraws the open page as output arrives", async () => {
    const file = logWith("a\n10%");
    const { start } = await lastPage(file);
    appendFileSync(file, "\r99%\nb\n");
    assert.deepEqual(shownLines(await pageAfter(file, start)).map(textOf), ["a", "99%", "b"]);
  });

  it("carries a colour over from the page before", async () => {
    const page = await lastPage(logWith(`\x1b[31m${"x\n".repeat(500)}`));
    assert.ok(page.start > 0);
    assert.equal(page.lines[0].spans[0].style.color, "var(--vscode-terminal-ansiRed)");
  });

  it("shows a missing log, or a pipe in its place, as empty", async function () {
    const file = `${logWith("")}.other`;
    assert.deepEqual(shownLines(await lastPage(file)), []);
    if (process.platform === "win32") return;
    execFileSync("mkfifo", [file]);
    assert.deepEqual(shownLines(await lastPage(file)), []);
  });
});

describe("searching a log", () => {
  const lineAt = async (file, offset) => textOf((await pageAt(file, offset)).lines[0]);

  it("steps through the whole file both ways, and goes round its ends", async () => {
    const lines = numbered(250_000);
    for (const i of [3, 120_000, 249_000]) lines[i] += " Needle needle";
    const file = logWith(lines.join("\n"));
    assert.equal(await countMatchingLines(file, "needle"), 3);
    for (const [direction, expected] of [
      ["forward", [3, 120_000, 249_000, 3]],
      ["backward", [249_000, 120_000, 3, 249_000]],
    ]) {
      let offset = -1;
      for (const i of expected) {
        offset = await findInLog(file, "NEEDLE", offset, direction);
        assert.equal(await lineAt(file, offset), lines[i]);
      }
    }
    assert.equal(await findInLog(file, "absent", 0, "forward"), undefined);
  });

  it("finds a match that lies across two blocks, once", async () => {
    assert.equal(await countMatchingLines(logWith(`${"\n".repeat(2 ** 20 - 3)}needle needle\n`), "needle"), 1);
  });

  it("matches text as it is shown", async () => {
    const file = logWith("\x1b[31mERROR\x1b[0m Été (a.b)\r\n10%\r20%\n");
    const counts = await Promise.all(
      ["error éTÉ", "(a.b)", "a.*b", "10%", "20%"].map((query) => countMatchingLines(file, query)),
    );
    assert.deepEqual(counts, [1, 1, 0, 0, 1]);
  });
});
