import type { FileSystem } from "../base/fileSystem";
import type { Location } from "../base/location";
import type { Environment } from "../base/settings";
import type { PyValue } from "../python/data";
import type { SourceMapping } from "../python/source";
import type { Inheritance, Loader } from "./loader";
import type { Problem } from "./problem";
import type { Declaration, Entry, KeyPath, Leaf, Section } from "./tree";

/** What a dialect may ask of the project. */
export interface LoadHost {
  files: FileSystem;
  /** The folder that scripts are started from. */
  workingFolder: string;
  environment: Environment;
  pythonFiles(): readonly string[];
  /** Evaluates a Python expression with our own interpreter. */
  evaluate(expression: string): PyValue;
  /** What a Python config exports as `cfg`. Entries it did not set itself have positions in other files. */
  readPythonConfig(file: string, loader: Loader): { root?: SourceMapping; problems: Problem[] };
}

/** One mention of a base. */
export interface BaseLink {
  written: string;
  /** The path's place in the child. */
  at: Location;
  /** Absent for a URL, or a scheme that we cannot translate. */
  file?: string;
}

export interface ChainFile {
  file: string;
  /** Our best reading, even with syntax errors. Absent where the file holds no mapping. */
  root?: SourceMapping;
  bases: BaseLink[];
}

export interface Resolution {
  /** Every key with its effective value and history: our best reading, even where there are errors. */
  root: Section;
  /** The files in merge order; the one asked about is last. */
  chain: ChainFile[];
  problems: Problem[];
}

export interface Override {
  key: KeyPath;
  /** The value meant. */
  value: PyValue;
}

/** A file that a launch writes into the run's folder; `name` is relative to that folder. */
export interface GeneratedFile {
  name: string;
  content: string;
}

/** How overrides reach the library: as command-line words, or as a config to pass in place of the user's. */
export interface Delivery {
  words: string[];
  childConfig?: GeneratedFile;
  problems: Problem[];
}

export interface SnapshotOptions {
  /** Leaves out the keys that no file or override set. */
  changedOnly?: boolean;
  /** In place of the config's own file name. Its extension chooses between YAML and Python. */
  name?: string;
  /** A comment for the end of a key's line. */
  comment?(key: KeyPath, leaf: Leaf): string | undefined;
}

export interface Snapshot extends GeneratedFile {
  /** Keys that a file or an override set, but whose values are unknown or cannot be written. They are left out. */
  lost: KeyPath[];
}

/** A class of the workspace that a key may take. */
export interface ClassChoice {
  name: string;
  /** The dotted name that a config imports it from. */
  module: string;
  at: Location;
}

export interface Dialect {
  id: string;
  title: string;
  /** How files name their bases under this loader, if they can. */
  inheritance(loader: Loader): Inheritance | undefined;
  /** Merges `file` and its bases over `start`: the schema, or the result of the files merged before. */
  load(file: string, start: Section | undefined, loader: Loader, host: LoadHost): Resolution;
  /** The files that `load` would merge, in order, without merging them. */
  chain(file: string, loader: Loader, host: LoadHost): ChainFile[];
  /** Applies overrides with the library's checks. */
  override(config: Resolution, overrides: readonly Override[], loader: Loader): Resolution;
  /** Encodes overrides so that the library decodes the values meant, or says why it cannot. */
  deliver(config: Resolution, overrides: readonly Override[], loader: Loader): Delivery;
  /** What the library makes of one command-line word given for `target`. */
  decodeWord(word: string, target: Entry | undefined): PyValue;
  /** The text that, after `KEY: ` in a config, loads as `value`; undefined where none does. */
  writeValue(value: PyValue): string | undefined;
  /** A config with no bases that loads to the values of `config`, whatever is edited later. */
  snapshot(config: Resolution, loader: Loader, options?: SnapshotOptions): Snapshot;
  /** For a library whose own program starts the script. `words` are the script's arguments and overrides. */
  command?(script: string, words: string[]): { program: string; words: string[] };
  /** The key that names a run and its text before any transform, for a library whose scripts derive their output from it. */
  runName?(config: Resolution): { key: string; text: string } | undefined;
  /** The classes that fit a declaration, for a library whose configs hold classes. */
  classesFor?(declared: Declaration, loader: Loader): ClassChoice[];
  /** The text of a config at `target` that builds on `config`, for a library whose configs do not name a base by a key. */
  child?(
    config: Resolution,
    overrides: readonly Override[],
    loader: Loader,
    target: string,
  ): { text: string } | { refusal: string };
}
