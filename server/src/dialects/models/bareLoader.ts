import type { Loader } from "../loader";

/** What a loader has where the library knows no retired keys, no YAML tags and no path schemes. */
export const BARE_LOADER = {
  inputIndex: 0,
  deprecatedKeys: new Set<string>(),
  renamedKeys: new Map(),
  allowsUnsafeYaml: false,
  pathSchemes: new Map(),
  missingImports: [],
} satisfies Partial<Loader>;
