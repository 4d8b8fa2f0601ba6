import { dialectOf } from "../dialects";
import type { LoadHost, Resolution } from "../dialects/dialect";
import type { Loader } from "../dialects/loader";
import type { Entry, Section } from "../dialects/tree";
import { afterPreprocessing } from "./preprocessed";

/**
 * The values of `file`, merged after the files that the script merges first: those named in its code, and the `earlier`
 * configs, which fill its other inputs in order. Those files come first in `chain`, and their problems are included.
 */
export function resolveConfig(file: string, loader: Loader, host: LoadHost, earlier: readonly string[] = []): Resolution {
  const dialect = dialectOf(loader);
  let before: Resolution | undefined;
  for (const path of [...filesMergedBefore(file, loader, host, earlier), file]) {
    const { chain, problems, ...rest } = dialect.load(path, before ? asBase(before.root) : loader.schema, loader, host);
    const found = afterPreprocessing(problems, loader.preprocessing);
    before = { ...rest, chain: [...(before?.chain ?? []), ...chain], problems: [...(before?.problems ?? []), ...found] };
  }
  return before as Resolution;
}

function filesMergedBefore(file: string, loader: Loader, host: LoadHost, earlier: readonly string[]): string[] {
  const given = [...earlier];
  const inputs = loader.entry.inputs.slice(0, loader.inputIndex).map(({ fixedFile }) => {
    if (fixedFile === undefined) return given.shift();
    // A missing file is often an optional one, such as a user's local settings.
    return fixedFile !== file && !earlier.includes(fixedFile) && host.files.kind(fixedFile) === "file" ? fixedFile : undefined;
  });
  return [...inputs.filter((path) => path !== undefined), ...given];
}

function asBase(section: Section): Section {
  const demote = (entry: Entry): Entry => {
    if (entry.kind === "section") return asBase(entry);
    return { ...entry, history: entry.history.map((layer) => (layer.role === "file" ? { ...layer, role: "base" } : layer)) };
  };
  return { ...section, children: new Map([...section.children].map(([name, entry]) => [name, demote(entry)])) };
}
