import { basename } from "node:path";
import { LIBRARY_MODELS } from "../dialects/models";
import { outlineOf } from "../python/modules/outline";
import { looksLikeConfigPath } from "./foreignFiles";
import type { Layout } from "./layout";
import { isUnitTest } from "./nearness";

/** By its place and text alone. A module that a script imports is not a config, which only binding can tell. */
export function mayBePythonConfig(file: string, layout: Layout): boolean {
  if (!file.endsWith(".py") || basename(file) === "__init__.py" || !looksLikeConfigPath(layout.label(file))) return false;
  if (isUnitTest(file, layout.root)) return false;
  const source = layout.files.read(file);
  if (!source || !LIBRARY_MODELS.some((library) => library.pythonConfig?.test(source.text))) return false;
  // Code that merely uses a config imports it too, but only to read it in functions.
  if (!/^cfg\b/m.test(source.text) && /^(?:def|class) /m.test(source.text)) return false;
  return !outlineOf(source).isScript && !LIBRARY_MODELS.some((library) => library.loads.test(source.text));
}
