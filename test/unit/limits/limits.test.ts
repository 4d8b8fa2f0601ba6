import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const HEAP_MB = 256;
const CPU_SECONDS_EACH = 10;

describe("limits on config files", () => {
  let outcomes;
  const named = (pattern) => {
    const found = outcomes.filter(({ name }) => pattern.test(name));
    assert.ok(found.length > 0);
    return found;
  };

  before(function () {
    this.timeout(200_000);
    const words = [`--max-old-space-size=${HEAP_MB}`, "--require", "tsx/cjs", join(__dirname, "oversized.ts")];
    outcomes = execFileSync(process.execPath, words, { encoding: "utf8", timeout: 180_000 })
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  });

  it("refuses what is past a limit, and says which", () => {
    for (const { name, codes, message } of named(/^[^:]+$/)) {
      assert.deepEqual(codes, ["limit"], name);
      assert.match(message, /(more|larger) than \d+.* not read\.$/, name);
    }
  });

  it("reads what is just within them", () => {
    for (const { name, codes } of named(/^within/)) assert.deepEqual(codes, [], name);
    for (const { name, codes } of named(/^broken/)) assert.deepEqual(codes, ["yaml-syntax"], name);
  });

  it("is quick either way", () => {
    assert.deepEqual(
      outcomes.filter(({ seconds }) => seconds > CPU_SECONDS_EACH),
      [],
    );
  });
});
