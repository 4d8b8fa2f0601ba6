import type { Project } from "../../project/project";
import type { LaunchRequests } from "../../protocol/launch";
import { overridesAsConfig } from "./childConfig";
import { type Breathe, fittingScripts, slotConfigs } from "./choices";
import { launchModel } from "./model";
import { readCommand } from "./paste/readCommand";
import { pathFrom } from "./paths";
import { planLaunch } from "./plan";

type LaunchHandlers = {
  [Method in keyof LaunchRequests]: (
    project: Project,
    params: LaunchRequests[Method]["params"],
    breathe: Breathe,
  ) => LaunchRequests[Method]["result"] | Promise<LaunchRequests[Method]["result"]>;
};

export const launchHandlers: LaunchHandlers = {
  "cfgnode/launch/model": launchModel,
  "cfgnode/launch/scripts": async (project, { file }, breathe) =>
    (await fittingScripts(project, file, breathe)).map((script) => pathFrom(project.root, script)),
  "cfgnode/launch/configs": slotConfigs,
  "cfgnode/launch/plan": planLaunch,
  "cfgnode/launch/readCommand": (project, { text, near }) => readCommand(project, text, near),
  "cfgnode/launch/saveAsConfig": (project, { spec, target }) => overridesAsConfig(project, spec, target),
};
