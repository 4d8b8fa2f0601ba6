import assert from "node:assert/strict";
import { finished, openForm } from "../editor/support/launchForm";
import { copyExample, openWindow } from "../editor/support/window";
import { slurm, startSlurm } from "../hosts/slurm.mjs";

describe("submitting to a real Slurm from VS Code", function () {
  this.timeout(240_000);
  let stopSlurm, window;
  before(async () => {
    stopSlurm = await startSlurm();
    window = await openWindow(copyExample("fvcore"), { variables: { SLURM_CONF: process.env.SLURM_CONF } });
  });
  after(async () => {
    try {
      await window?.close();
    } finally {
      await stopSlurm?.();
    }
  });

  it("sends the form's resources and overrides, and shows the job's log in the panel", async () => {
    const form = await openForm(window, "configs/mlp.yaml");
    await form.set({ "SOLVER.BASE_LR": "0.25" });
    await form.unfold("Run");
    await form.input("Run on").selectOption("slurm");
    await form.input("Partition").fill("urgent");
    await form.input("Set-up lines").fill('echo "Set up in job $SLURM_JOB_ID"');
    await form.frame.locator("#launch", { hasText: "Submit" }).waitFor();
    const [run] = await form.launch();

    const { status, log: text } = await finished(window, run);
    assert.equal(status.state, "succeeded", `${JSON.stringify(status)}\n${text}`);
    const log = await window.webview(".log");
    await log.getByText("Override SOLVER.BASE_LR is 0.25").waitFor();
    await log.getByText(`Set up in job ${status.jobId}`).waitFor();
    assert.match(slurm("scontrol", "show", "job", status.jobId), /Partition=urgent/);
  });
});
