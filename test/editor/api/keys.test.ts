import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";
import { discardEverything, inside, open, replace, run, uriOf } from "./support";

describe("keys in Python", () => {
  afterEach(discardEverything);

  it("hovers a key with its default and the configs that set it", async () => {
    const document = await open("train.py");
    await eventually(async () => {
      const hovers = await run("vscode.executeHoverProvider", document.uri, inside(document, "BASE_LR"));
      assert.match(hovers[0].contents[0].value, /SOLVER\.BASE_LR: float = 0\.001[^]*`0\.05` in \[mlp_long\.yaml:3\]/);
    });
  });

  it("warns of a key that does not exist", async () => {
    const document = await open("train.py");
    await replace(document, "SOLVER.GAMMA", "SOLVER.GAMA");
    const warnings = () =>
      vscode.languages.getDiagnostics(document.uri).map(({ code, range }) => [code, document.getText(range)]);
    await eventually(() => assert.deepEqual(warnings(), [["undefined-key", "GAMA"]]));
  });

  it("goes from a registered name to its class", async () => {
    const document = await open("configs/mlp.yaml");
    await eventually(async () => {
      const [{ uri, range }] = await run("vscode.executeDefinitionProvider", document.uri, inside(document, "MLP"));
      assert.equal((await vscode.workspace.openTextDocument(uri)).lineAt(range.start.line).text, "class MLP(Linear):");
    });
  });

  it("updates base paths when a config moves, and when it moves back", async () => {
    const child = await open("configs/mlp_long.yaml");
    async function move(from, to) {
      const edit = new vscode.WorkspaceEdit();
      edit.renameFile(uriOf(from), uriOf(to));
      assert.ok(await vscode.workspace.applyEdit(edit));
      const moved = await vscode.workspace.openTextDocument(uriOf(to));
      await vscode.workspace.saveAll();
      return [child.lineAt(0).text, moved.lineAt(0).text];
    }
    const baseOfChild = (name) =>
      eventually(async () => {
        const [{ uri }] = await run("vscode.executeDefinitionProvider", child.uri, inside(child, "mlp.yaml"));
        assert.equal(vscode.workspace.asRelativePath(uri), name);
      });
    await baseOfChild("configs/mlp.yaml");
    assert.deepEqual(await move("configs/mlp.yaml", "configs/nets/mlp.yaml"), ["_BASE_: nets/mlp.yaml", "_BASE_: ../base.yaml"]);
    await baseOfChild("configs/nets/mlp.yaml");
    assert.deepEqual(await move("configs/nets/mlp.yaml", "configs/mlp.yaml"), ["_BASE_: mlp.yaml", "_BASE_: base.yaml"]);
  });
});
