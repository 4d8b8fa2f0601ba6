import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";
import { discardEverything, open, replace, run, uriOf } from "./support";

const activeDocument = () => vscode.window.activeTextEditor.document;

describe("the effective config", () => {
  afterEach(discardEverything);

  it("opens beside the config, with each value's origin", async () => {
    await open("configs/mlp_long.yaml");
    await run("cfgnode.showEffectiveConfig");
    assert.equal(vscode.window.activeTextEditor.viewColumn, vscode.ViewColumn.Two);
    assert.equal(activeDocument().languageId, "yaml");
    assert.match(activeDocument().getText(), /TRAIN_SIZE: 512 +# base\.yaml:2/);
    assert.match(activeDocument().getText(), /GAMMA: 0\.1 +# default/);
  });

  it("follows an unsaved edit of a base", async () => {
    const base = await open("configs/base.yaml");
    await run("cfgnode.showEffectiveConfig", uriOf("configs/mlp_long.yaml"));
    const effective = activeDocument();
    await replace(base, "512", "64");
    await eventually(() => assert.match(effective.getText(), /TRAIN_SIZE: 64 /));
  });

  it("switches, in place, to the values that differ from the defaults", async () => {
    await open("configs/mlp_long.yaml");
    await run("cfgnode.showEffectiveConfig");
    await run("cfgnode.showChangedConfig", activeDocument().uri);
    assert.equal(vscode.window.activeTextEditor.viewColumn, vscode.ViewColumn.Two);
    assert.match(activeDocument().getText(), /TRAIN_SIZE: 512/);
    assert.doesNotMatch(activeDocument().getText(), /GAMMA/);
  });

  it("compares two selected configs by their values alone", async () => {
    const selection = [uriOf("configs/mlp.yaml"), uriOf("configs/finetune.yaml")];
    await run("cfgnode.compareConfigs", selection[0], selection);
    const { original, modified } = vscode.window.tabGroups.activeTabGroup.activeTab.input;
    const linesOf = async (uri) => (await vscode.workspace.openTextDocument(uri)).getText().split("\n");
    const [left, right] = [await linesOf(original), await linesOf(modified)];
    const differing = right.filter((line, index) => line !== left[index]).map((line) => line.trim().split(":")[0]);
    assert.deepEqual(differing.sort(), ["BASE_LR", "OUTPUT_DIR", "WEIGHTS"]);
  });
});
