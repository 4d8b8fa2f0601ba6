import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const HEAP_MB = 256;
const CPU_SECONDS_EACH = 10;

/** Runs a program under the caps, once for the enclosing `describe`. Returns a way to pick its outcomes by name. */
function underCaps(program) {
  let outcomes;
  before(function () {
    this.timeout(200_000);
    const words = [`--max-old-space-size=${HEAP_MB}`, "--require", "tsx/cjs", join(__dirname, program)];
    outcomes = execFileSync(process.execPath, words, { encoding: "utf8", timeout: 180_000 })
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
  });

  it("is quick either way", () => {
    assert.deepEqual(
      outcomes.filter(({ seconds }) => seconds > CPU_SECONDS_EACH),
      [],
    );
  });

  return (pattern) => {
    const found = outcomes.filter(({ name }) => pattern.test(name));
    assert.ok(found.length > 0);
    return found;
  };
}

describe("limits on config files", () => {
  const named = underCaps("oversized.ts");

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
});

describe("limits on evaluation and sweeps", () => {
  const named = underCaps("endless.ts");

  it("leaves unknown what takes too many steps, and still reads the config", () => {
    for (const { name, kinds, errors } of named(/^script/)) assert.deepEqual([kinds, errors], [["int", "unknown"], []], name);
  });

  it("plans a sweep of the largest size", () => {
    for (const { name, trials, errors } of named(/^sweep: largest/)) assert.deepEqual([trials, errors], [1000, []], name);
  });

  it("refuses a larger one, and names the limit", () => {
    for (const { name, trials, errors } of named(/^sweep: (?!largest)/)) {
      assert.equal(trials, 0, name);
      assert.match(errors.join(), /at most 1,000\.|more than 100,000 values/, name);
    }
  });
});
