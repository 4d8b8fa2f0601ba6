import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { withoutSecrets } from "../../../client/src/commands/launch/draft";
import { jobScript } from "../../../client/src/runs/slurm/script";
import { scratchFolder } from "../../support/scratch";

describe("a swept variable", () => {
  it("reaches the command of a Slurm job as plain text", () => {
    const folder = scratchFolder();
    const value = `it's $HOME "and" \`more\``;
    const job = { folder, cwd: folder, argv: ["printenv", "NOTE"], variables: { NOTE: value }, inputHashes: {} };
    assert.equal(execFileSync("bash", ["-c", jobScript(job, [])], { encoding: "utf8" }), `${value}\n`);
  });

  it("is left out of a stored form where it is a secret", () => {
    const variableSweeps = ["SEED", "HF_TOKEN"].map((name) => ({ name, axis: { kind: "list", values: ["1", "2"] } }));
    const spec = { script: "train.py", configs: [], arguments: [], overrides: [], variableSweeps };
    assert.deepEqual(withoutSecrets({ version: 1, spec }).spec.variableSweeps, variableSweeps.slice(0, 1));
  });
});
