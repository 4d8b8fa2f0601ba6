// Writes a config that needs no other config. It holds the values before the transforms, which run again when it loads.
import { basename, extname } from "node:path";
import { type PyValue, typeName } from "../../python/data";
import { display } from "../../python/repr";
import { keyOf } from "../../python/source";
import { commentText, yamlValue } from "../../yaml/write";
import type { Snapshot, SnapshotOptions } from "../dialect";
import { jsonValue } from "../jsonFile";
import type { Loader } from "../loader";
import { configFile } from "../overrides";
import { type Entry, entryAt, type KeyPath, type Leaf, leavesOf, type Section, withEntry } from "../tree";
import { writePlainYaml } from "../unchecked";
import type { PycsResolution } from "./load";
import { factsOf } from "./loader";
import { keyAccess, moduleNameOf, Speller } from "./spelling";

export function spellerFor(loader: Loader): Speller {
  return new Speller((file) => moduleNameOf(file, loader.entry.script, factsOf(loader).world));
}

const isChanged = ({ history }: Leaf): boolean => history.some(({ role }) => role !== "default");

/** pycs does not check a default, but would check the same value when it is assigned. */
function canBeRestated({ value, declared }: Leaf): boolean {
  if (value.kind === "none") return declared?.required !== true;
  return declared?.subclass ? value.kind === "object" : typeName(value)?.replace("Posix", "") === declared?.type;
}

/** The values that the files gave, and the defaults that can be written back. */
function beforeTransforms(section: Section, changedOnly = false): Section {
  const children = [...section.children].flatMap(([name, entry]): [string, Entry][] => {
    if (entry.kind === "section") return [[name, beforeTransforms(entry, changedOnly)]];
    const history = entry.history.filter(({ role }) => role !== "transform");
    const leaf = { ...entry, history, value: history.at(-1)?.value ?? entry.value };
    return history.length > 0 && (isChanged(leaf) || (!changedOnly && canBeRestated(leaf))) ? [[name, leaf]] : [];
  });
  return { ...section, children: new Map(children) };
}

function asDict(section: Section, canHold: (value: PyValue) => boolean, lost: KeyPath[], path: KeyPath = []): PyValue {
  const entries = [...section.children].flatMap(([name, entry]): [PyValue, PyValue][] => {
    if (entry.kind === "section") {
      const inner = asDict(entry, canHold, lost, [...path, name]);
      return inner.kind === "dict" && inner.entries.length > 0 ? [[{ kind: "str", value: name }, inner]] : [];
    }
    if (canHold(entry.value)) return [[keyOf({ name, nonStringKey: entry.nonStringKey }), entry.value]];
    if (isChanged(entry)) lost.push([...path, name]);
    return [];
  });
  return { kind: "dict", entries };
}

/** A line for each key, and before it one for each section that the schema lacks. */
export function assignments(root: Section, schema: Section | undefined, speller: Speller, lost: KeyPath[]): string[] {
  const linesOf = (section: Section, path: KeyPath): string[] =>
    [...section.children].flatMap(([name, entry]) => {
      const key = [...path, name];
      if (entry.kind === "section") {
        const isNew = schema && !entryAt(schema, key) && speller.import("pycs", "CN");
        return [...(isNew ? [`${keyAccess(key)} = CN(new_allowed=True)`] : []), ...linesOf(entry, key)];
      }
      const source = speller.source(entry.value);
      if (source === undefined && isChanged(entry)) lost.push(key);
      const target = entry.nonStringKey ? `${keyAccess(path)}[${display(entry.nonStringKey)}]` : keyAccess(key);
      return source === undefined ? [] : [`${target} = ${source}`];
    });
  return linesOf(root, []);
}

export function pythonFile(...blocks: string[][]): string {
  return `${blocks
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n")}\n`;
}

function writePython(config: PycsResolution, root: Section, loader: Loader, lost: KeyPath[]): string {
  const { runsConfigs, held, world } = factsOf(loader);
  const speller = spellerFor(loader);
  const { home } = config;
  const module = home && moduleNameOf(home.file, loader.entry.script, world);
  if (home && module && runsConfigs && speller.import(module, home.variable)) {
    const lines = assignments(root, loader.schema, speller, lost);
    return pythonFile(speller.imports(), [`cfg = ${home.variable}.init_cfg()`, ...lines]);
  }
  // With no schema to import, only a script that has its own can load the values.
  if (config.isRun || !held) lost.push(...[...leavesOf(root)].map(([key]) => key), ["cfg"]);
  const updates = speller.source(asDict(root, (value) => speller.source(value) !== undefined, lost));
  // The annotation keeps pycs from looking for this file on sys.path.
  const statement = runsConfigs && speller.import("pycs", "CN") ? `cfg: CN = CN(${updates})` : `cfg = ${updates}`;
  return pythonFile(speller.imports(), [statement]);
}

function writeYaml(config: PycsResolution, root: Section, options: SnapshotOptions): Snapshot {
  const comment = (key: KeyPath, leaf: Leaf): string | undefined => {
    const final = entryAt(config.root, key);
    const isTransformed = final?.kind === "leaf" && display(final.value) !== display(leaf.value);
    return [options.comment?.(key, leaf), isTransformed && `a transform makes it ${display(final.value)}`]
      .filter(Boolean)
      .join("; ");
  };
  const written = writePlainYaml({ ...config, root }, { ...options, comment }, yamlValue);
  const notes = written.lost.map(
    (key) => `${commentText(`${keyAccess(key)} = ${display((entryAt(root, key) as Leaf).value)}`)}\n`,
  );
  return { ...written, content: written.content + notes.join("") };
}

/** `keepsName` writes out the NAME that pycs derived, which a file in another place would not get. */
export function writeSnapshot(config: PycsResolution, loader: Loader, options: SnapshotOptions, keepsName: boolean): Snapshot {
  const name = options.name ?? basename(configFile(config));
  const value = { kind: "str", value: config.derivedName ?? "" } as const;
  const own = beforeTransforms(config.root, options.changedOnly);
  const pinsName = keepsName && config.derivedName !== undefined && config.chain.length > 0;
  const root = pinsName ? withEntry(own, ["NAME"], { kind: "leaf", value, history: [{ role: "file", value }] }) : own;
  const lost: KeyPath[] = [];
  if (extname(name) === ".py") return { name, content: writePython(config, root, loader, lost), lost };
  if (extname(name) !== ".json") return writeYaml(config, root, { ...options, name });
  return {
    name,
    content: `${jsonValue(
      asDict(root, (each) => jsonValue(each) !== undefined, lost),
      "",
    )}\n`,
    lost,
  };
}
