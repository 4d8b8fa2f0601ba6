import type { Location } from "../base/location";
import type { ScriptArgument } from "../python/arguments";
import type { KeyPath, Section } from "./tree";

/** How a file names the files it builds on. */
export interface Inheritance {
  key: string;
  /** "deep" merges the files as plain dicts and checks the result; "file-by-file" checks every layer. */
  merge: "deep" | "file-by-file";
  accepts: "path" | "list" | "path-or-list";
  relativeTo: "file" | "working-folder";
  /** False where the bases of a base are not followed. */
  recursive: boolean;
  /** True where the key is merged like any other, so the schema must have it. */
  keyIsMerged: boolean;
}

/** A script's own changes to a config, between reading and merging it. */
export interface Preprocessing {
  /** The names of the keys that it sets or removes. Absent where anything may change. */
  keys?: ReadonlySet<string>;
}

/** Where a merged file's path comes from: a flag, the code itself, or neither where we cannot tell. */
export interface FileInput {
  /** The `dest` of the argument that takes it. */
  argument?: string;
  /** An absolute path written in the code. */
  fixedFile?: string;
}

export interface MissingImport {
  module: string;
  at: Location;
}

/** How a script is started. */
export interface ScriptInterface {
  script: string;
  /** False for a module that only defines the schema or a helper: it checks configs but cannot be launched. */
  runnable: boolean;
  arguments: ScriptArgument[];
  /** Every file that it merges, in order. */
  inputs: FileInput[];
  /** What reaches `merge_from_list`: an argument, the rest from `parse_known_args`, or nothing. */
  overrides?: { from: "argument"; argument: string } | { from: "unparsed" };
}

/** A place where a script merges a file. A script that merges two files has two loaders. */
export interface Loader {
  /** Stable across edits: the script and the merge's number in it. */
  id: string;
  /** The id of a dialect. */
  dialect: string;
  entry: ScriptInterface;
  /** Which of `entry.inputs` this loader reads. */
  inputIndex: number;
  mergeAt: Location;
  /** The extensions of the files that it merges, where they are not YAML's and Python's. A file that the code names is always its own. */
  fileTypes?: readonly string[];
  /** Where the file is merged into one section of the script's config. `schema` is then that section's. */
  section?: KeyPath;
  /** The defaults as they stand at that call, without earlier files. Absent where the root base is the schema. */
  schema?: Section;
  deprecatedKeys: ReadonlySet<string>;
  renamedKeys: ReadonlyMap<string, { to: string; message?: string }>;
  inheritance?: Inheritance;
  preprocessing?: Preprocessing;
  /** Python tags such as `!!python/object/apply:eval` load. */
  allowsUnsafeYaml: boolean;
  /** A copy of the library whose type check was changed, so that a mismatch may well load. */
  hasOwnTypeRules?: boolean;
  /** The project's own code reads bases, and may give `scheme://` paths a meaning. */
  mayRerouteBases?: boolean;
  /** `scheme` to absolute folder; undefined for a scheme whose folder cannot be known. */
  pathSchemes: ReadonlyMap<string, string | undefined>;
  /** Imports that were not found and could bear on the schema. */
  missingImports: MissingImport[];
}
