import { resolve } from "node:path";
import * as vscode from "vscode";
import type { LaunchSpec } from "../../../../server/src/protocol";
import type { ServerConnection } from "../../serverConnection";
import { createConfig } from "../configs/newExperiment";

/** Writes the overrides into a new config that builds on the spec's own, and opens it. */
export async function saveAsConfig(server: ServerConnection, root: string, spec: LaunchSpec): Promise<void> {
  const { configSlots } = await server.request("cfgnode/launch/model", {
    file: root,
    script: spec.script,
    configs: spec.configs,
  });
  const base = configSlots.map((slot, index) => spec.configs[index] || slot.fallback).findLast(Boolean);
  if (!base) throw new Error("This launch has no config file to build on.");
  await createConfig(vscode.Uri.file(resolve(root, base)), (target) =>
    server.request("cfgnode/launch/saveAsConfig", { file: root, spec, target: target.fsPath }),
  );
}
