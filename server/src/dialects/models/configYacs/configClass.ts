// The `Config` class of the single-file yacs.
import { getAttribute } from "../../../python/interpreter/attributes";
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { pathText } from "../../../python/runtime/convert";
import { assumedValue, truth } from "../../../python/runtime/join";
import { Dict, Instance, PyClass } from "../../../python/runtime/objects";
import { tracesOfKind } from "../../../python/runtime/traces";
import { type Args, Native, Unknown, type Value, argument, positional } from "../../../python/runtime/values";
import type { SourceMapping } from "../../../python/source";
import { copyValue } from "../../../python/stdlib/copy";
import { readYaml } from "../../../yaml/read";
import type { MergeRules } from "../../configYacs/loader";
import { mergeInto, sectionOf } from "../../configYacs/merge";
import type { FileInput } from "../../loader";
import { withEntry } from "../../tree";
import { nativeMethod } from "../nativeMethod";
import { inputOf, knownFile } from "../yacs/merges";
import { ConfigView, mappingOf, mappingOfNamespace } from "./configView";
import type { FlagSource, Uses } from "./uses";

/** Rides among a parser's defaults, so that we know its parsed arguments when they come back. */
class FlagMark extends Unknown {
  constructor(readonly source: FlagSource) {
    super();
  }
}

function flagsIn(value: Value): FlagSource | undefined {
  const parts = value instanceof Dict ? [...value.entries.values()].map((entry) => entry.value) : [];
  const attributes = value instanceof Instance ? [...value.attributes.values()] : [];
  return [...parts, ...attributes].find((part) => part instanceof FlagMark)?.source;
}

/** Undefined where `value` is not a path, as far as we can tell. */
function fileInput(py: Interpreter, value: Value): FileInput | undefined {
  const path = tracesOfKind(value, "content")[0]?.read.path ?? value;
  const isPath = pathText(path) !== undefined || (path instanceof Unknown && tracesOfKind(path, "argument").length > 0);
  return isPath ? inputOf(py, path) : undefined;
}

function readFile(py: Interpreter, file: string | undefined): SourceMapping | undefined {
  if (file === undefined) return undefined;
  py.dependencies.add(file);
  const text = py.world.files.read(file);
  const root = text && readYaml(file, text).root;
  return root?.kind === "mapping" ? root : undefined;
}

function contentOf(py: Interpreter, value: Value): SourceMapping | undefined {
  return value instanceof Instance && value.cls.name === "Namespace" ? mappingOfNamespace(py, value) : mappingOf(py, value);
}

/** Where an argument is unknown we take the permissive reading, which raises no false alarm. */
function rulesOf(args: Args): MergeRules {
  const [exclusive = true, depth = Infinity, keeps = true] = ["exclusive", "max_exclusive_depth", "keep_existed_attr"].map(
    (name, index) => argument(args, index + 2, name),
  );
  const isExclusive = truth(exclusive) === true && !args.incomplete && (typeof depth === "bigint" || typeof depth === "number");
  return { exclusiveDepth: isExclusive ? Number(depth) : 0, keepsExisting: truth(keeps) ?? true };
}

function initialise(uses: Uses, view: ConfigView, args: Args, py: Interpreter): void {
  const source = args.positional[1] ?? args.named.get("init") ?? null;
  if (source === null) return;
  const input = fileInput(py, source);
  const likelyFile = input && (input.fixedFile ?? knownFile(py, assumedValue(source) ?? null));
  const content = input ? readFile(py, likelyFile) : contentOf(py, source);
  const leftovers = tracesOfKind(argument(args, 2, "unknown_args"), "unparsed").length > 0;
  const flags: FlagSource | undefined = flagsIn(source) ?? (leftovers ? { words: "evaluated" } : undefined);
  if (content) view.section = flags?.parser?.defaults ?? sectionOf(content, "default");
  if (!content || (input && !input.fixedFile) || (source instanceof Dict && source.vague))
    view.open("its defaults are known only when it runs", py);
  if (input) uses.files.push({ input, at: py.locate(), store: view.store });
  if (flags) uses.takeFlags(flags);
  view.store.overwritten = flags !== undefined || (input && !input.fixedFile);
}

function merge(uses: Uses, view: ConfigView, args: Args, py: Interpreter): void {
  const other = argument(args, 1, "other") ?? null;
  const { store, path } = view;
  const rules = rulesOf(args);
  const input = other instanceof ConfigView ? uses.reclaim(other.store) : fileInput(py, other);
  const flags = flagsIn(other);
  if (input || flags) uses.closeDefaults(store);
  if (input)
    uses.files.push({ input, at: py.locate(), store, rules, schema: view.section, section: path.length > 0 ? path : undefined });
  if (flags) uses.takeFlags(flags);
  const content = input ? readFile(py, input.fixedFile) : flags ? undefined : contentOf(py, other);
  // What only may be merged takes no key away.
  const applied = py.doubt ? { ...rules, keepsExisting: true } : rules;
  if (content)
    view.section = mergeInto(view.section, content, { rules: applied, role: input ? "base" : "default", problems: [] });
  else if (!flags) view.open("an earlier merge may add keys", py, rules.exclusiveDepth);
  store.overwritten ||= !content;
}

function toParser(uses: Uses, view: ConfigView, py: Interpreter): Value {
  uses.closeDefaults(view.store);
  const parser = call(py, getAttribute(py, py.importer.native("argparse") ?? null, "ArgumentParser"), positional());
  const mark = new FlagMark({ words: "typed", parser: { defaults: view.section, after: uses.files.length } });
  call(py, getAttribute(py, parser, "set_defaults"), { positional: [], named: new Map([["", mark]]) });
  return parser;
}

export function configClass(uses: Uses): PyClass {
  const method = (body: (view: ConfigView, args: Args, py: Interpreter) => Value | void): Native =>
    nativeMethod(ConfigView, body);
  const fill = method((view, args, py) => initialise(uses, view, args, py));
  const cls = new PyClass("Config", [], {
    __init__: fill,
    from_dict: fill,
    from_yaml: fill,
    from_namespace: fill,
    merge: method((view, args, py) => merge(uses, view, args, py)),
    to_parser: method((view, _, py) => toParser(uses, view, py)),
    unfreeze: method((view) => view),
    copy: method((view, _, py) => copyValue(py, view, true)),
    remove: method((view, { positional: [, key] }, py) => {
      if (typeof key === "string" && !py.doubt) view.section = withEntry(view.section, [key], undefined);
    }),
    update: method((view, _, py) => view.open("code updates it like a dict", py)),
    setdefault: method((view, _, py) => view.open("code updates it like a dict", py)),
  });
  cls.allocate = (actual) => new ConfigView(actual);
  return cls;
}
