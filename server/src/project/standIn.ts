import { startOfFile } from "../base/location";
import type { Loader } from "../dialects/loader";

/** For a config with no schema: it follows the chain of bases, and checks nothing. */
export function standInLoader(file: string, pathSchemes: Loader["pathSchemes"] = new Map()): Loader {
  return {
    id: "bases",
    dialect: "bases",
    entry: { script: file, runnable: false, arguments: [], inputs: [{}] },
    inputIndex: 0,
    mergeAt: startOfFile(file),
    deprecatedKeys: new Set(),
    renamedKeys: new Map(),
    allowsUnsafeYaml: true,
    pathSchemes,
    missingImports: [],
  };
}
