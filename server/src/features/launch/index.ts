import type { Project } from "../../project/project";
import type { LaunchRequests } from "../../protocol/launch";
import { overridesAsConfig } from "./childConfig";
import { launchModel, slotConfigs } from "./model";
import { readCommand } from "./paste/readCommand";
import { planLaunch } from "./plan";

type LaunchHandlers = {
  [Method in keyof LaunchRequests]: (
    project: Project,
    params: LaunchRequests[Method]["params"],
    /** Awaited between the steps of long work, to let other requests through. */
    breathe: () => Promise<void>,
  ) => LaunchRequests[Method]["result"] | Promise<LaunchRequests[Method]["result"]>;
};

export const launchHandlers: LaunchHandlers = {
  "cfgnode/launch/model": launchModel,
  "cfgnode/launch/configs": slotConfigs,
  "cfgnode/launch/plan": planLaunch,
  "cfgnode/launch/readCommand": (project, { text, near }) => readCommand(project, text, near),
  "cfgnode/launch/saveAsConfig": (project, { spec, target }) => overridesAsConfig(project, spec, target),
};
