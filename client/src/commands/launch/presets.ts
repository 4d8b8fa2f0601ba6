import * as vscode from "vscode";
import type { Draft } from "../../webviews/form/contract";
import { PRESETS_FILE, readPresets, writePreset } from "./presetFile";

interface PresetItem extends vscode.QuickPickItem {
  action?: "load" | "save" | "delete";
  name?: string;
}

async function askForName(existing: Map<string, Draft>): Promise<string | undefined> {
  const name = await vscode.window.showInputBox({
    title: "Save the form as a preset",
    prompt: `It goes into ${PRESETS_FILE}, without secrets.`,
    placeHolder: "The preset's name",
    validateInput(text) {
      if (!text.trim()) return "Give it a name.";
      return existing.has(text.trim())
        ? { message: "This replaces a preset.", severity: vscode.InputBoxValidationSeverity.Warning }
        : null;
    },
  });
  return name?.trim();
}

/** Lets the user load, save or delete a preset. Returns the one to load. */
export async function managePresets(root: string, current: Draft): Promise<Draft | undefined> {
  const presets = readPresets(root);
  const saved = [...presets].map(([name, { spec }]): PresetItem => {
    return { label: name, description: [spec.script, ...spec.configs].join("  "), action: "load", name };
  });
  const items: PresetItem[] = [
    ...saved,
    { label: "", kind: vscode.QuickPickItemKind.Separator },
    ...(current.spec.script ? [{ label: "$(save) Save the form as a preset…", action: "save" } as const] : []),
    ...(saved.length > 0 ? [{ label: "$(trash) Delete a preset…", action: "delete" } as const] : []),
  ];
  const { action, name } = (await vscode.window.showQuickPick(items, { title: "Presets" })) ?? {};
  if (action === "save") {
    const chosen = await askForName(presets);
    if (chosen) writePreset(root, chosen, current);
  } else if (action === "delete") {
    const chosen = await vscode.window.showQuickPick(saved, { title: "Delete a preset" });
    if (chosen?.name) writePreset(root, chosen.name, undefined);
  }
  return name === undefined ? undefined : presets.get(name);
}
