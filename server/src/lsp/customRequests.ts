// The requests in protocol/editing.ts and protocol/launch.ts.
import { type CancellationToken, ErrorCodes, ResponseError } from "vscode-languageserver";
import { locateKey } from "../features/definition";
import { effectiveConfig } from "../features/effectiveConfig";
import { explain } from "../features/explain";
import { launchHandlers } from "../features/launch";
import { childConfigText } from "../features/launch/childConfig";
import { bindingSummary, loaderSummaries } from "../features/loaderSummary";
import { toFile, toLspLocation } from "../features/uris";
import type { Analysis, Project } from "../project/project";
import type { EditingRequests, FileParams } from "../protocol/editing";
import type { Answer, Provider } from "./provider";
import type { Server } from "./server";
import { checkAll, listConfigs } from "./wholeWorkspace";

type Handlers = {
  [Method in keyof EditingRequests]: (
    params: EditingRequests[Method]["params"],
    token: CancellationToken,
  ) => Answer<EditingRequests[Method]["result"]>;
};

function fileOf(uri: string): string {
  const file = toFile(uri);
  if (!file) throw new ResponseError(ErrorCodes.InvalidParams, `CfgNode works on saved files, and ${uri} is not one.`);
  return file;
}

function editingHandlers(server: Server): Handlers {
  function withFile<Result>({ uri }: FileParams, answer: (project: Project, file: string) => Result): Result {
    const file = fileOf(uri);
    return answer(server.workspace.projectOf(file), file);
  }
  function withConfig<Result>(params: FileParams, answer: (project: Project, analysis: Analysis) => Result): Result | undefined {
    if (!toFile(params.uri)) return undefined;
    return withFile(params, (project, file) => {
      const analysis = project.analyse(file);
      return analysis && answer(project, analysis);
    });
  }

  return {
    "cfgnode/binding": (params) => withConfig(params, bindingSummary),
    "cfgnode/loaders": (params) => withFile(params, loaderSummaries),
    "cfgnode/explain": (params) => withFile(params, explain),
    "cfgnode/effectiveConfig": (params) => withConfig(params, (project, analysis) => effectiveConfig(project, analysis, params)),
    "cfgnode/childConfig": (params) => withFile(params, (project, file) => childConfigText(project, file, fileOf(params.target))),
    "cfgnode/configs": (_, token) => listConfigs(server, token),
    "cfgnode/checkAll": (params, token) => checkAll(server, params?.workDoneToken, token),
    "cfgnode/locateKey": (params) =>
      withConfig(params, (_, analysis) => {
        const place = locateKey(analysis, params.key);
        return place && toLspLocation(place);
      }),
  };
}

export function customRequests(server: Server): Provider {
  for (const [method, handler] of Object.entries(editingHandlers(server))) server.onRequest<never, unknown>(method, handler);
  for (const [method, handler] of Object.entries(launchHandlers)) {
    server.onRequest(method, (params: { file: string }) =>
      handler(server.workspace.projectOf(params.file), params as never, () => server.pace.breathe()),
    );
  }
  return {};
}
