import assert from "node:assert/strict";
import { join } from "node:path";
import { scratchFolder } from "../../support/scratch";
import { cfgnode, faultyProgram, PROJECT, workspace } from "./run";

const TYPO = "OPT:\n  LR: 0.5\n  EPOHCS: 3\n";
const DOUBTFUL = "OPT:\n  RATES: [1e-4]\n";
const counts = (run) => (({ diagnostics: _, ...rest }) => rest)(run.json()[0]);

describe("cfgnode check", () => {
  it("counts configs, skips other YAML, and prints no hints", () => {
    const root = workspace({
      ".github/workflows/ci.yml": "on: push\non: again\njobs: {}\n",
      "environment.yml": "name: lab\ndependencies: [python\n",
      ".gitignore": "output/\n",
      "output/config.yaml": TYPO,
    });
    const { status, stdout, stderr } = cfgnode(root, ["check", "--strict"]);
    assert.match(stdout, /^Checked 2 configs, skipped [12] other files?: no problems\.\n$/);
    assert.deepEqual([status, stderr], [0, ""]);
  });

  it("prints file, line and column, then the source line", () => {
    const { status, stdout } = cfgnode(workspace({ "configs/typo.yaml": TYPO.replaceAll("\n", "\r\n") }), ["check"]);
    const [headline, ...rest] = stdout.split("\n");
    assert.match(headline, /^configs\/typo\.yaml:3:3: error: .*OPT\.EPOHCS.* Did you mean EPOCHS\? \[unknown-key\]$/);
    assert.deepEqual(rest, [
      "    3 |   EPOHCS: 3",
      "      |   ^^^^^^",
      "",
      "Checked 3 configs, skipped 0 other files: 1 error, 0 warnings.",
      "",
    ]);
    assert.equal(status, 1);
  });

  it("warns about keys in Python code, in a folder or a named file", () => {
    const root = workspace({ "net.py": "def build(cfg):\n    return cfg.OPT.EPOHCS\n" });
    for (const paths of [[], ["net.py"]]) {
      const { status, stdout } = cfgnode(root, ["check", "--strict", ...paths]);
      assert.match(
        stdout,
        /^net\.py:2:20: warning: The config has no key OPT\.EPOHCS\. Did you mean EPOCHS\? \[undefined-key\]\n/,
      );
      assert.equal(status, 1);
    }
    assert.equal(cfgnode(root, ["check", "--strict", "configs"]).status, 0);
  });

  it("looks only at the paths given, once each, and at a named file that git ignores", () => {
    const root = workspace({
      "configs/more/a.yaml": DOUBTFUL,
      "configs/typo.yaml": TYPO,
      "configs/mine.yaml": DOUBTFUL,
      ".gitignore": "mine.yaml\n",
    });
    const run = cfgnode(root, ["check", "--format=json", "configs/more", "configs/more/a.yaml", "configs/mine.yaml", "train.py"]);
    assert.deepEqual([run.status, counts(run)], [0, { checked: 2, skipped: 1, errors: 0, warnings: 2 }]);
  });

  it("fails on warnings only with --strict, unless they are ignored or excluded", () => {
    const root = workspace({ "configs/doubtful.yaml": DOUBTFUL });
    const status = (...words) => cfgnode(root, ["check", ...words]).status;
    assert.deepEqual(
      [status(), status("--strict"), status("--strict", "--ignore", "duplicate-key,literal-as-string")],
      [0, 1, 0],
    );
    assert.equal(status("--strict", "--exclude", "configs/dou*", "configs", "configs/doubtful.yaml"), 0);
  });

  it("gives JSON with ranges and links", () => {
    const [report] = cfgnode(workspace({ "configs/base.yaml": TYPO }), ["check", "--format", "json"]).json();
    const withoutMessages = JSON.parse(
      JSON.stringify(report.diagnostics, (key, value) => (key === "message" ? undefined : value)),
    );
    const base = { file: "configs/base.yaml", line: 3, column: 3 };
    assert.deepEqual(withoutMessages, [
      { severity: "error", code: "unknown-key", ...base, endLine: 3, endColumn: 9 },
      {
        severity: "error",
        code: "base-error",
        file: "configs/child.yaml",
        line: 1,
        column: 9,
        endLine: 1,
        endColumn: 18,
        related: [base],
      },
    ]);
  });

  it("gives GitHub annotations in which a file's text stays text", () => {
    const root = workspace({ "configs/a,b.yaml": 'OPT:\n  LR: 0.5\n  EPOCHS: 3\n  "5%\\n::notice::x": 1\n' });
    const [annotation, summary, end] = cfgnode(root, ["check", "--format", "github"]).stdout.split("\n");
    assert.match(
      annotation,
      /^::error file=configs\/a%2Cb\.yaml,line=4,endLine=4,col=3,endColumn=20,title=cfgnode unknown-key::.*5%25/,
    );
    assert.deepEqual([summary.slice(0, 7), end], ["Checked", ""]);
  });

  it("keeps a file's control characters from the terminal", () => {
    const { stdout } = cfgnode(workspace({ "configs/a.yaml": 'OPT: {LR: 0.5, EPOCHS: 3, "\\e[2J": 1}\n' }), ["check"]);
    assert.match(stdout, /unknown-key/);
    assert.ok(!stdout.includes("\u001b"));
  });

  it("goes on after a fault of its own", () => {
    const root = workspace({ "configs/cursed.yaml": "GPUS: [1]\n", "configs/typo.yaml": TYPO });
    const run = cfgnode(root, ["check", "--format=json"], { program: faultyProgram() });
    assert.deepEqual([run.status, run.json()[0].diagnostics.map(({ code }) => code)], [1, ["internal-error", "unknown-key"]]);
  });

  it("checks a project from outside it, and from inside with --root", () => {
    const root = workspace({ "configs/typo.yaml": TYPO, ".git/HEAD": "" });
    const expected = { checked: 3, skipped: 0, errors: 1, warnings: 0 };
    assert.deepEqual(counts(cfgnode(scratchFolder(), ["check", "--format=json", join(root, "configs")])), expected);
    assert.deepEqual(counts(cfgnode(join(root, "configs"), ["check", "--format=json", "--root", ".."])), expected);
  });

  it("names a missing package once for the whole tree", () => {
    const defaults = `${PROJECT["defaults.py"]}from heads import add_heads\nadd_heads(_C)\n`;
    const config = "OPT: {LR: 0.5}\nGPUS: [1]\nDEPTH: 3\n";
    const run = cfgnode(workspace({ "defaults.py": defaults, "configs/a.yaml": config, "configs/b.yaml": config }), [
      "check",
      "--format=json",
    ]);
    assert.deepEqual([run.status, run.json()[0].diagnostics.map(({ code }) => code)], [0, ["missing-module"]]);
  });
});
