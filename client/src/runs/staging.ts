import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { LaunchPlan } from "../../../server/src/protocol";
import { commandLine } from "./command/commandLine";
import { RUN_FOLDER_VARIABLE } from "./processes/tree";
import type { Variables } from "./request";
import type { CommandLine } from "./run";
import { writePlanFiles } from "./store/planFiles";
import type { Prepared } from "./submission";

export interface StagedCommand extends CommandLine {
  /** The whole environment, secrets included. */
  environment: Variables;
}

/** Makes a plan ready for something else to start, such as a debugger. Its files go to a temporary folder. */
export function stagePlan(plan: LaunchPlan, { settings, environment }: Prepared, frozen: boolean): StagedCommand {
  const runFolder = mkdtempSync(join(tmpdir(), "cfgnode-run-"));
  writePlanFiles(runFolder, plan.command);
  if (frozen && plan.frozen) writePlanFiles(runFolder, plan.frozen);
  return {
    ...commandLine(plan, settings, { runFolder, frozen }),
    environment: { ...environment, ...plan.variables, [RUN_FOLDER_VARIABLE]: runFolder },
  };
}
