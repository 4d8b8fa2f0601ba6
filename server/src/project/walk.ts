// One walk over the workspace, by names alone.
import { sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import type { FileSystem } from "../base/fileSystem";

export interface Listing {
  python: string[];
  yaml: string[];
  json: string[];
  /** READMEs and shell scripts, which show how the project is run. */
  recipes: string[];
}

const NEVER_ENTERED = /^(?:\..*|node_modules|__pycache__|site-packages|dist-packages|wandb|mlruns|.*\.egg-info)$/;
const ENVIRONMENT_MARKERS = ["pyvenv.cfg", "conda-meta"];
const KINDS: [keyof Listing, RegExp][] = [
  ["python", /\.py$/],
  ["yaml", /\.ya?ml$/],
  ["json", /\.json$/],
  ["recipes", /\.(?:md|sh|slurm|sbatch)$/],
];
/** A folder that shows no source among this many entries holds data. */
const SAMPLE_SIZE = 400;
/** So does one whose first few subfolders, out of many, show none. */
const BARREN_SUBFOLDERS = 12;
const MANY_SUBFOLDERS = 40;
const DEEPEST_FOLDER = 24;

interface Rules {
  /** The length of the path prefix that the rules' own folder takes. */
  prefix: number;
  matcher: Ignore;
}

export function walk(root: string, files: FileSystem, isExcluded: (path: string) => boolean): Listing {
  const listing: Listing = { python: [], yaml: [], json: [], recipes: [] };
  const visited = new Set<string>();
  const found = (): number => listing.python.length + listing.yaml.length;

  function visit(folder: string, inherited: Rules[], depth: number): void {
    const { entries: sample, complete } = files.sample(folder, SAMPLE_SIZE);
    if (depth > 0 && ENVIRONMENT_MARKERS.some((marker) => sample.has(marker))) return;
    if (depth > 0 && !complete && ![...sample.keys()].some((name) => /\.(?:py|ya?ml)$/.test(name))) return;
    const entries = complete ? sample : files.list(folder);
    const prefix = folder.endsWith(sep) ? folder : folder + sep;
    const patterns = entries.has(".gitignore") ? files.read(`${prefix}.gitignore`)?.text : undefined;
    const rules = patterns
      ? [{ prefix: prefix.length, matcher: ignore({ ignorecase: false }).add(patterns) }, ...inherited]
      : inherited;
    const isWanted = (path: string, suffix: string): boolean => !isExcluded(path) && !isIgnored(rules, path + suffix);
    const subfolders: string[] = [];
    for (const [name, kind] of entries) {
      const list = kind === "file" ? KINDS.find(([, pattern]) => pattern.test(name))?.[0] : undefined;
      if (list && isWanted(prefix + name, "")) listing[list].push(prefix + name);
      if (kind === "directory" && depth < DEEPEST_FOLDER && !NEVER_ENTERED.test(name)) subfolders.push(prefix + name);
    }
    const before = found();
    for (const [index, subfolder] of subfolders.entries()) {
      if (depth > 0 && subfolders.length > MANY_SUBFOLDERS && index >= BARREN_SUBFOLDERS && found() === before) return;
      if (isWanted(subfolder, "/") && isFirstVisit(subfolder)) visit(subfolder, rules, depth + 1);
    }
  }

  /** A link to a folder that the workspace also holds under its own name is left for that name. */
  function isFirstVisit(folder: string): boolean {
    const real = files.realPath(folder);
    const isAlias = real !== realRoot + folder.slice(root.length) && (real + sep).startsWith(realRoot + sep);
    return !isAlias && !(realRoot + sep).startsWith(real + sep) && !visited.has(real) && Boolean(visited.add(real));
  }

  const realRoot = files.realPath(root);
  visit(root, [], 0);
  return listing;
}

function isIgnored(rules: readonly Rules[], path: string): boolean {
  for (const { prefix, matcher } of rules) {
    const { ignored, unignored } = matcher.test(path.slice(prefix).replaceAll(sep, "/"));
    if (ignored || unignored) return ignored;
  }
  return false;
}
