// Evaluates scripts that never end and plans outsize sweeps. limits.test.ts runs this in a process with a small heap.
import { entryAt } from "../../../server/src/dialects/tree";
import { errorsOf, workspace } from "../launch/support";

const train = (code) => `import argparse
from yacs.config import CfgNode

cfg = CfgNode({"A": 1, "B": 1, "C": 1, "X": 0})
${code}

if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--cfg")
    parser.add_argument("opts", nargs=argparse.REMAINDER)
    args = parser.parse_args()
    cfg.merge_from_file(args.cfg)
    cfg.merge_from_list(args.opts)
`;
const computing = (...lines) => ["def work():", ...lines.map((line) => `    ${line}`), "cfg.X = work()"].join("\n");

const SCRIPTS = {
  "endless loop": computing("n = 0", "while n >= 0: n += 1", "return n"),
  "nested loops": computing("return sum(1 for a in range(999) for b in range(999) for c in range(999))"),
  "branching calls": `def fork(n):\n    return 1 if n == 0 else fork(n - 1) + fork(n - 1)\n${computing("return fork(35)")}`,
  "endless calls": computing("return work() + 1"),
  "endless keys": computing("for a in range(999):", "    for b in range(999): cfg[f'K{a}_{b}'] = b", "return len(cfg)"),
  "doubling string": computing("s = 'x'", "for _ in range(60): s += s", "return s"),
  "doubling list": computing("s = [0]", "for _ in range(60): s = s + s", "return len(s)"),
  "huge power": computing("return 9 ** 9 ** 9"),
};

const range = (stop) => ({ kind: "range", start: "0", stop: String(stop), step: "1" });
const SWEEPS = {
  "largest grid": { overrides: { A: range(10), B: range(10), C: range(10) } },
  "largest sample": { overrides: { A: range(1e5), B: range(1e5), C: range(1e5) }, sample: { count: "1000", seed: "1" } },
  "one trial more": { overrides: { A: range(1001) } },
  "huge grid": { overrides: { A: range(1e5), B: range(1e5), C: range(1e5) } },
  "huge sample": { overrides: { A: range(1e5), B: range(1e5) }, sample: { count: "1e9", seed: "1" } },
  "huge range": { overrides: { A: range(1e15) } },
};

async function report(name, code, work) {
  const lab = await workspace({ "train.py": train(code), "exp.yaml": "A: 2\nB: 2\n" });
  const before = process.cpuUsage();
  const outcome = await work(lab);
  console.log(JSON.stringify({ name, seconds: process.cpuUsage(before).user / 1e6, ...outcome }));
}

async function main() {
  for (const [name, code] of Object.entries(SCRIPTS)) {
    await report(`script: ${name}`, code, ({ project, path }) => {
      const { root, problems } = project.analyse(path("exp.yaml")).resolution;
      return { kinds: ["A", "X"].map((key) => entryAt(root, [key]).value.kind), errors: errorsOf({ problems }) };
    });
  }
  for (const [name, choices] of Object.entries(SWEEPS)) {
    await report(`sweep: ${name}`, "", async ({ plan }) => {
      const planned = await plan(choices);
      return { trials: planned.trials.length, errors: errorsOf(planned).map(({ message }) => message) };
    });
  }
}

void main();
