import { basename, dirname, relative, sep } from "node:path";
import * as vscode from "vscode";
import type { LaunchSpec } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";

interface PathItem extends vscode.QuickPickItem {
  path?: string;
}

const MOST_SCRIPTS = 10_000;
const NOT_SCRIPTS = "**/{.*,venv,env,site-packages,node_modules,__init__.py}";

function itemsOf(heading: string, paths: string[], picked: string[] = []): PathItem[] {
  const items = paths.map((path) => ({ label: path, path, picked: picked.includes(path) }));
  return paths.length > 0 ? [{ label: heading, kind: vscode.QuickPickItemKind.Separator }, ...items] : [];
}

/** As a spec holds it: from the root, with forward slashes. */
export function specPath(root: string, file: string): string {
  const steps = relative(root, file).split(sep);
  return steps[0] === ".." ? file : steps.join("/");
}

/** Those that fit the config `file` come first. */
export async function pickScript(server: ServerConnection, root: string, file: string): Promise<string | undefined> {
  const all = vscode.workspace.findFiles(new vscode.RelativePattern(root, "**/*.py"), NOT_SCRIPTS, MOST_SCRIPTS);
  const items = Promise.all([server.request("cfgnode/launch/scripts", { file }), all]).then(([fitting, files]) => {
    const others = files.map(({ fsPath }) => specPath(root, fsPath)).filter((path) => !fitting.includes(path));
    const byPlace = (a: string, b: string): number =>
      dirname(a).localeCompare(dirname(b)) || basename(a).localeCompare(basename(b));
    return [...itemsOf("scripts that fit", fitting), ...itemsOf("other Python files", others.sort(byPlace))];
  });
  return (await vscode.window.showQuickPick(items, { title: "The script to launch" }))?.path;
}

/** The files for one slot: several make a sweep, and [""] leaves the slot empty. Undefined where the user cancels. */
export async function pickConfigs(
  server: ServerConnection,
  root: string,
  spec: LaunchSpec,
  { slot, several, required }: { slot: number; several: boolean; required: boolean },
): Promise<string[] | undefined> {
  const current = spec.configSweeps?.find((sweep) => sweep.slot === slot)?.files ?? [spec.configs[slot]];
  const items = server
    .request("cfgnode/launch/configs", { file: root, script: spec.script, slot })
    .then((configs): PathItem[] => {
      const paths = (bound: boolean): string[] => configs.filter((config) => config.bound === bound).map(({ path }) => path);
      const none = several || required ? [] : [{ label: "No config", description: "Leave it to the script", path: "" }];
      return [
        ...itemsOf(`for ${basename(spec.script)}`, paths(true), current),
        ...itemsOf("other configs", paths(false), current),
        ...none,
      ];
    });
  const title = several ? "The configs to sweep" : "The config to launch";
  const picked: PathItem | PathItem[] | undefined = await vscode.window.showQuickPick(items, { title, canPickMany: several });
  const paths = [picked ?? []].flat().flatMap(({ path }) => path ?? []);
  return paths.length > 0 ? paths : undefined;
}
