// The merges that one evaluation saw, and the loaders that they amount to.
import { dirname, resolve } from "node:path";
import type { Location } from "../../../base/location";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { ContentChange } from "../../../python/runtime/contentChanges";
import { pathText } from "../../../python/runtime/convert";
import { type FileRead, isVerbatim, tracesOfKind } from "../../../python/runtime/traces";
import { Sequence, type Value } from "../../../python/runtime/values";
import type { FileInput, Loader, MissingImport, ScriptInterface } from "../../loader";
import type { Opening, Section } from "../../tree";
import type { ConfigNode } from "./configNode";
import { inferInheritance, isBaseRead, sourceOf } from "./inheritance";
import { preprocessingOf } from "./preprocessing";
import { toSchema } from "./schema";

export interface Merge {
  read: FileRead;
  dialect: string;
  input: FileInput;
  at: Location;
  schema?: Section;
  node?: ConfigNode;
  /** Other files that were combined with this one before the merge. */
  together: FileRead[];
  /** Files named by a config's key, and merged before this one. */
  mergedFirst: FileRead[];
  /** The dialect's own way of reading applies, bases included. */
  byLibrary: boolean;
  /** What the script had done to the file's content by then. */
  changes: ContentChange[];
}

/** Once a config is merged, only code like this can still change how the script takes its configs. */
const MORE_LOADING = String.raw`merge|load_?(?:cfg|config|yaml)|update_?(?:cfg|config)|cfg_from|\bopts\b|parse_args|(?:cfg|config)_(?:file|path)|args\.(?:cfg|config)`;

export function knownFile(py: Interpreter, path: Value): string | undefined {
  const text = pathText(path);
  if (text === undefined) return undefined;
  const candidates = [py.world.workingFolder, dirname(py.script)].map((folder) => resolve(folder, text));
  return candidates.find((candidate) => py.world.files.kind(candidate) === "file") ?? candidates[0];
}

export function inputOf(py: Interpreter, path: Value): FileInput {
  return isVerbatim(path) ? { argument: tracesOfKind(path, "argument")[0].dest } : { fixedFile: knownFile(py, path) };
}

export class MergeLog {
  readonly pathSchemes = new Map<string, string | undefined>();
  readonly missingImports = new Map<string, MissingImport>();
  /** Set when code was skipped that may have changed any schema. */
  opening?: Opening;
  private readonly merges: Merge[] = [];
  /** For each merge, the longest series of merges into one node that it is part of. */
  private readonly series = new Map<Merge, readonly Merge[]>();
  private readonly baseReads: FileRead[] = [];
  private overrides?: Value;

  /** `reads` are the files whose content is merged, as one, into `node`; with no node, the result is the config. */
  record(py: Interpreter, node: ConfigNode | undefined, dialect: string, reads: FileRead[], byLibrary: boolean): void {
    const read = reads.find((candidate) => !isBaseRead(candidate));
    if (!read) return void this.baseReads.push(...reads);
    const together = reads.filter(isBaseRead);
    const again = node?.merges.find(
      (merge) => sourceOf(merge.read) === sourceOf(read) && (sourceOf(read) !== "" || merge.read.path === read.path),
    );
    if (again) return void again.mergedFirst.push(...this.baseReads);
    const at = py.locate();
    // A script that loads one config after another, each afresh, takes any of that kind.
    const isRepeated = !node?.merges.length && this.merges.some((merge) => merge.at.range === at.range);
    const given = inputOf(py, read.path);
    const input = isRepeated && given.fixedFile ? {} : given;
    const schema = node && toSchema(node, this.opening);
    const changes = [...read.changes];
    const merge = { read, dialect, input, at, schema, node, together, mergedFirst: [...this.baseReads], byLibrary, changes };
    this.merges.push(merge);
    const series = [...(node?.merges ?? []), merge];
    for (const member of series) this.series.set(member, series);
    // A fixed file in one arm of a branch is usually the alternative to the user's file, not its base.
    if (node && !(input.fixedFile && py.doubtAbout(node))) node.merges = series;
    for (const part of node?.family() ?? []) part.overwritten = true;
    const isBuildingDefaults =
      input.fixedFile !== undefined && py.frames.some((frame) => !frame.function && frame.module.file !== py.script);
    if (!isBuildingDefaults) this.windDown(py);
  }

  recordOverrides(given: Value): void {
    // In `["SEED", args.seed]`, the flag is a value and not the user's overrides.
    const words = given instanceof Sequence && typeof given.items[0] === "string" ? given.vague : given;
    if (tracesOfKind(words, "argument").length || tracesOfKind(words, "unparsed").length) this.overrides ??= words;
  }

  loaders(py: Interpreter, runnable: boolean): Loader[] {
    const isTypeCheckReplaced = py.importer.native("yacs.config")?.scope.variables.has("_check_and_coerce_cfg_value_type");
    const seen = new Set<string>();
    const distinct = this.merges.filter(({ at, input, schema }) => {
      const identity = JSON.stringify([at, input, schema?.definedAt, schema?.children.size]);
      return !seen.has(identity) && seen.add(identity);
    });
    return distinct.map((merge, index) => {
      const series = this.series.get(merge) ?? [merge];
      const inputs = series.map((member) => member.input);
      const reads = [merge.read, ...merge.together];
      const handWritten = inferInheritance(merge.read, merge.together, merge.mergedFirst, py.fileReads, merge.schema);
      return {
        id: `${py.script}#${index}`,
        dialect: merge.byLibrary || merge.dialect === "recap" ? merge.dialect : "yacs",
        entry: { script: py.script, runnable, arguments: py.scriptArguments, inputs, overrides: this.overridesOf(py) },
        inputIndex: series.indexOf(merge),
        mergeAt: merge.at,
        schema: merge.schema,
        deprecatedKeys: merge.node?.deprecated ?? new Set(),
        renamedKeys: merge.node?.renamed ?? new Map(),
        inheritance: handWritten,
        preprocessing: preprocessingOf(py, merge, handWritten),
        allowsUnsafeYaml: reads.some((read) => read.allowsPythonTags),
        hasOwnTypeRules: merge.node?.kind.hasOwnTypeRules || isTypeCheckReplaced,
        mayRerouteBases: merge.node?.overrides("load_yaml_with_base"),
        pathSchemes: this.pathSchemes,
        missingImports: [...this.missingImports.values()],
      };
    });
  }

  private overridesOf(py: Interpreter): ScriptInterface["overrides"] {
    if (tracesOfKind(this.overrides, "unparsed").length) return { from: "unparsed" };
    const sources = tracesOfKind(this.overrides, "argument").map((trace) => trace.dest);
    const taker = py.scriptArguments.find(
      ({ dest, nargs }) => sources.includes(dest) && ["...", "*", "+"].includes(String(nargs)),
    );
    return taker && { from: "argument", argument: taker.dest };
  }

  private windDown(py: Interpreter): void {
    const callers = py.frames.flatMap((frame) => frame.function?.name.match(/^\w+$/) ?? []);
    const helpers = py.frames[0].module.text.split(/^(?=def )/m).filter((code) => code.includes(".merge_from_"));
    const names = [...callers, ...helpers.flatMap((code) => /^def (\w+)/.exec(code)?.[1] ?? [])];
    py.windDown(new RegExp([MORE_LOADING, ...names.map((name) => String.raw`\b${name}\(`)].join("|"), "i"));
  }
}
