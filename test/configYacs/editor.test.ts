import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { finished, openForm } from "../editor/support/launchForm";
import { copyExample, openWindow } from "../editor/support/window";
import { librarySource } from "./library";

describe("the single-file yacs example in VS Code", function () {
  this.timeout(180_000);
  let window;
  before(async () => {
    const root = copyExample("config-yacs");
    writeFileSync(join(root, "yacs.py"), librarySource());
    window = await openWindow(root);
  });
  after(() => window?.close());

  it("launches with a number, a False and a tuple, which the script prints back", async () => {
    const form = await openForm(window, "configs/wide.yaml");
    await form.set({ "signal.noise": "1", "filter.centred": false, "filter.windows": "7, 11" });
    await form.command(/--signal\.noise 1\.0 --filter\.centred ''/);
    const { log, status } = await finished(window, (await form.launch())[0]);
    assert.match(log, /'noise': 1\.0}, 'filter': {'kind': 'median', 'windows': \(7, 11\), 'centred': False}/);
    assert.equal(status.state, "succeeded");
  });
});
