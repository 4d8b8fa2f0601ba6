import type { Project } from "../../project/project";
import type { LaunchRequests } from "../../protocol/launch";

type LaunchHandlers = {
  [Method in keyof LaunchRequests]: (
    project: Project,
    params: LaunchRequests[Method]["params"],
  ) => LaunchRequests[Method]["result"] | Promise<LaunchRequests[Method]["result"]>;
};

export const launchHandlers = {} as LaunchHandlers;
