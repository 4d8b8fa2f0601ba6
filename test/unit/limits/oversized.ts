// Resolves outsize configs and prints what became of each. limits.test.ts runs this in a process with a small heap.
import { LIMITS } from "../../../server/src/base/limits";
import { loaderOf, resolveFixture } from "../../support/dialects";

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const nearlyFull = (text) => text.repeat(Math.floor((LIMITS.fileBytes - 100) / text.length));
const doubling = (wrap) => `K0: &k0 {A: 1}\n${times(60, (i) => `K${i + 1}: &k${i + 1} ${wrap(`*k${i}`)}\n`).join("")}`;

function chain(length, link) {
  const name = (i) => (i === 0 ? "a.yaml" : `${i}.yaml`);
  return Object.fromEntries(times(length + 1, (i) => [name(i), i === length ? "A: 1" : `_BASE_: ${link(name(i + 1))}`]));
}

const CASES = {
  "large file": () => `#${"x".repeat(LIMITS.fileBytes)}`,
  "many values": () => `A: [${nearlyFull("1,")}]`,
  "many lines": () => nearlyFull("\n"),
  "deep brackets": () => `A: ${nearlyFull("[")}`,
  "deep blocks": () => `A:\n${nearlyFull("- ")}`,
  "aliases in lists": () => doubling((alias) => `[${alias}, ${alias}]`),
  "aliases in sections": () => doubling((alias) => `{A: ${alias}, B: ${alias}}`),
  "aliases in merge keys": () => doubling((alias) => `{<<: [${alias}, ${alias}]}`),
  "aliases of a long string": () => `A: &a ${"x".repeat(1_000_000)}\nB: [${"*a,".repeat(10_000)}]`,
  "deep aliases": () => `K0: &k0 1\n${times(200, (i) => `K${i + 1}: &k${i + 1} [*k${i}]\n`).join("")}`,
  "deep chain": () => chain(LIMITS.chainDepth + 1, (base) => base),
  "doubling chain": () => chain(40, (base) => `[${base}, ${base}]`),
  "wide chain": () => ({ "a.yaml": `_BASE_: [${"b.yaml,".repeat(500)}]`, "b.yaml": times(5000, (i) => `K${i}: 1\n`).join("") }),
  "within: deepest chain": () => chain(LIMITS.chainDepth, (base) => base),
  "within: deepest brackets": () => `A: ${"[".repeat(LIMITS.nesting - 1)}${"]".repeat(LIMITS.nesting - 1)}`,
  "within: many keys": () => times(24_000, (i) => `K${i}: 1\n`).join(""),
  "within: long word": () => `A: ${nearlyFull("x")}`,
  "within: long number": () => `A: '${nearlyFull("1")}'`,
  "within: long gap": () => `A: 'x${nearlyFull(" ")}y'`,
  "within: long tuple": () => `A: (${nearlyFull("1,")})`,
  "within: long block": () => `A: >\n${nearlyFull(" x\n")}`,
  "within: value that holds itself": () => "A: &a [*a]",
  "broken: long line": () => `A: 1\nB${nearlyFull(" ")}x\n`,
  "broken: many faults": () => "A: 1\nfault\n".repeat(10_000),
};

const loader = loaderOf("fvcore", { $newAllowed: true });
for (const [name, make] of Object.entries(CASES)) {
  const fixture = make();
  const before = process.cpuUsage();
  const { problems } = resolveFixture(typeof fixture === "string" ? { "a.yaml": fixture } : fixture, loader);
  const seconds = process.cpuUsage(before).user / 1e6;
  console.log(
    JSON.stringify({ name, seconds, codes: [...new Set(problems.map(({ code }) => code))], message: problems[0]?.message }),
  );
}
