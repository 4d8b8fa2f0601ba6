import type { Settings } from "../base/settings";
import type { LoadHost } from "../dialects/dialect";
import type { World } from "../python/interpreter/interpreter";
import { ModuleFinder } from "../python/modules/finder";
import type { ParsedModules } from "../python/modules/parsedModules";
import type { TimeSlicer } from "../python/modules/timeSlicer";
import { Binder } from "./binder";
import { Layout } from "./layout";
import { LoaderIndex } from "./loaderIndex";

/** All that depends on which files exist. */
export interface Survey {
  layout: Layout;
  world: World;
  index: LoaderIndex;
  binder: Binder;
}

export function surveyOf(host: LoadHost, settings: Settings, parsed: ParsedModules, slicer: TimeSlicer): Survey {
  const { files, environment, workingFolder } = host;
  const layout = new Layout(workingFolder, files, settings, environment);
  const finder = new ModuleFinder(files, layout);
  const searchPath = (script: string): string[] => layout.searchPath(script);
  const world: World = {
    files,
    environment,
    workingFolder,
    parsed,
    finder,
    slicer,
    searchPath,
    pythonFiles: () => layout.listing.python,
  };
  const index = new LoaderIndex(world, layout, settings);
  return { layout, world, index, binder: new Binder(layout, index, host, settings) };
}
