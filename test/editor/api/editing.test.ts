import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually } from "../support/eventually";
import { discardEverything, errorsOf, inside, open, replace, run, uriOf, wholeOf } from "./support";

/** The first answer that is not empty: until the server has started, VS Code has no provider to ask. */
const answer = (command, ...args) =>
  eventually(async () => {
    const result = await run(command, ...args);
    assert.ok((result?.items ?? result)?.length > 0, `${command} gave nothing`);
    return result.items ?? result;
  });

describe("editing a config", () => {
  afterEach(discardEverything);

  it("starts on a YAML file and registers every declared command", async () => {
    await open("configs/mlp.yaml");
    const extension = vscode.extensions.getExtension("cfgnode.cfgnode");
    await eventually(() => assert.ok(extension.isActive));
    const registered = await vscode.commands.getCommands();
    const declared = extension.packageJSON.contributes.commands.map(({ command }) => command);
    assert.deepEqual(
      declared.filter((command) => !registered.includes(command)),
      [],
    );
  });

  it("hovers a value with every layer that it inherits", async () => {
    const document = await open("configs/mlp_long.yaml");
    const [hover] = await answer("vscode.executeHoverProvider", document.uri, inside(document, "BASE_LR"));
    const text = hover.contents.map(({ value }) => value).join("\n");
    for (const part of ["0.05", "0.02", "0.01", "0.001", "Learning rate before any decay", "base.yaml", "defaults.py"]) {
      assert.ok(text.includes(part), `${part} is not in: ${text}`);
    }
  });

  it("goes from a key to its default, and from _BASE_ to its file", async () => {
    const document = await open("configs/mlp_long.yaml");
    const lineOf = async (text) => {
      const [place] = await answer("vscode.executeDefinitionProvider", document.uri, inside(document, text));
      const target = await vscode.workspace.openTextDocument(place.targetUri ?? place.uri);
      return [vscode.workspace.asRelativePath(target.uri), target.lineAt((place.targetRange ?? place.range).start.line).text];
    };
    assert.deepEqual(await lineOf("EPOCHS"), ["defaults.py", "_C.SOLVER.EPOCHS = 10"]);
    assert.deepEqual(await lineOf("mlp.yaml"), ["configs/mlp.yaml", "_BASE_: base.yaml"]);
  });

  it("marks a misspelt key, and its quick fix clears the error", async () => {
    const document = await open("configs/mlp_long.yaml");
    const original = document.getText();
    await replace(document, "EPOCHS", "EPOCS");
    await eventually(() =>
      assert.deepEqual(
        errorsOf(document).map(({ range }) => document.getText(range)),
        ["EPOCS"],
      ),
    );

    const [fix] = await answer("vscode.executeCodeActionProvider", document.uri, errorsOf(document)[0].range, "quickfix", 1);
    await vscode.workspace.applyEdit(fix.edit);
    assert.equal(document.getText(), original);
    await eventually(() => assert.deepEqual(errorsOf(document), []));
  });

  it("follows an unsaved edit of the Python defaults", async () => {
    const config = await open("configs/mlp_long.yaml");
    const defaults = await vscode.workspace.openTextDocument(uriOf("defaults.py"));
    await replace(defaults, "_C.SOLVER.STEPS", "_C.SOLVER.MILESTONES");
    await eventually(() =>
      assert.deepEqual(
        errorsOf(config).map(({ range }) => config.getText(range)),
        ["STEPS"],
      ),
    );
  });

  it("shows the value that each line replaces", async () => {
    const document = await open("configs/mlp_long.yaml");
    const hints = await answer("vscode.executeInlayHintProvider", document.uri, wholeOf(document));
    assert.deepEqual(
      hints.slice(0, 2).map(({ position, label }) => [position.line, label]),
      [
        [2, "was 0.02"],
        [3, "was 20"],
      ],
    );
  });

  it("has one line of code lenses, whose commands work", async () => {
    const document = await open("configs/mlp.yaml");
    const readLenses = async () => {
      const lenses = await run("vscode.executeCodeLensProvider", document.uri);
      assert.deepEqual(
        lenses.map(({ command }) => command.title),
        ["Launch", "Effective Config", "2 configs inherit from this"],
      );
      return lenses.map(({ command }) => command);
    };
    // The server counts heirs only while the editor is silent, so the tries are far apart.
    const commands = await eventually(readLenses, 60_000, 2000);
    await run(commands[1].command, ...commands[1].arguments);
    assert.match(vscode.window.activeTextEditor.document.getText(), /^# Effective config of configs\/mlp\.yaml/);
  });
});
