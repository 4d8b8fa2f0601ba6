// The CfgNode classes of yacs, fvcore, detectron2 and recap.
import { call } from "../../../python/interpreter/calls";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import { noteEntryChange } from "../../../python/runtime/contentChanges";
import { truth } from "../../../python/runtime/join";
import { Dict, PyClass } from "../../../python/runtime/objects";
import { type FileRead, tracesOfKind } from "../../../python/runtime/traces";
import { type Args, Native, Unknown, type Value, argument, orElse, positional } from "../../../python/runtime/values";
import { copyValue } from "../../../python/stdlib/copy";
import { contentOf, recordRead } from "../../../python/stdlib/dataFiles";
import { dictClass, storeItem } from "../../../python/stdlib/dict";
import { nativeMethod } from "../nativeMethod";
import { ConfigNode, NEW_ALLOWED, type NodeKind } from "./configNode";
import type { MergeLog } from "./merges";
import { fill, knownContent, mergeKnown, mergePairs, readsIn } from "./nodeContent";

const method = (body: (node: ConfigNode, args: Args, py: Interpreter) => Value | void): Native => nativeMethod(ConfigNode, body);

/** Where the answer is unknown we take the permissive one, which raises no false alarm. */
const allows = (value: Value | undefined, fallback: boolean): boolean =>
  value === undefined ? fallback : (truth(value) ?? true);

function noteUnseenGains(py: Interpreter, node: ConfigNode): void {
  const opening = { reason: "it allowed new keys during a merge that could not be followed", at: py.locate() };
  for (const part of node.family()) if (part.newAllowed) part.unseenGains ??= opening;
}

function noteUnknownRetirement(py: Interpreter, node: ConfigNode): void {
  const opening = { reason: "keys are marked as deprecated under names that cannot be worked out", at: py.locate() };
  for (const part of node.family()) part.opening ??= opening;
}

export class NodeClasses {
  private readonly classes = new Map<string, PyClass>();
  /** Reads made by a library's `load_yaml_with_base`, which has followed the bases already. */
  private readonly withBases = new WeakSet<FileRead>();

  constructor(private readonly log: MergeLog) {}

  of(kind: NodeKind): PyClass {
    const key = JSON.stringify(kind);
    let cls = this.classes.get(key);
    if (!cls) {
      cls = new PyClass("CfgNode", [dictClass()], { NEW_ALLOWED, ...this.sharedMembers(), ...this.loadingMembers(kind) });
      cls.allocate = (actual) => new ConfigNode(actual, kind);
      this.classes.set(key, cls);
    }
    return cls;
  }

  private mergeFiles(py: Interpreter, node: ConfigNode, reads: FileRead[]): void {
    const isByLibrary = reads.some((read) => this.withBases.has(read));
    this.log.record(py, node, node.kind.dialect, reads, isByLibrary);
    const content = reads.length === 1 ? knownContent(py, reads[0]) : undefined;
    if (content) mergeKnown(py, node, content, true);
    else noteUnseenGains(py, node);
  }

  private sharedMembers(): Record<string, Native> {
    const text = (args: Args, index: number, name: string): string | undefined => {
      const value = argument(args, index, name);
      return typeof value === "string" ? value : undefined;
    };
    const overwrite = (node: ConfigNode): void => node.family().forEach((part) => (part.overwritten = true));
    return {
      __init__: method((node, args, py) => {
        node.createdAt = py.locate();
        node.newAllowed = allows(argument(args, 3, "new_allowed"), false) || args.incomplete === true;
        const source = argument(args, 1, "init_dict") ?? null;
        if (source !== null) fill(py, node, source);
      }),
      __setattr__: method((node, { positional: [, name, value = null] }, py) => {
        if (typeof name === "string") storeItem(py, node, name, value);
      }),
      clone: method((node, _, py) => copyValue(py, node, true)),
      freeze: method(() => null),
      defrost: method(() => null),
      dump: method(() => new Unknown({ type: "str" })),
      is_frozen: method(() => new Unknown({ type: "bool" })),
      is_new_allowed: method((node) => node.newAllowed),
      set_new_allowed: method((node, args, py) => {
        const allowed = allows(argument(args, 1, "is_new_allowed"), true);
        if (allowed || !py.doubtAbout(node)) node.family().forEach((part) => (part.newAllowed = allowed));
      }),
      register_deprecated_key: method((node, args, py) => {
        const key = text(args, 1, "key");
        if (key === undefined) noteUnknownRetirement(py, node);
        else node.deprecated.add(key);
      }),
      register_renamed_key: method((node, args) => {
        const [from, to] = [text(args, 1, "old_name"), text(args, 2, "new_name")];
        if (from !== undefined && to !== undefined) node.renamed.set(from, { to, message: text(args, 3, "message") });
      }),
      merge_from_other_cfg: method((node, args, py) => {
        const other = argument(args, 1, "cfg_other") ?? null;
        const reads = readsIn(other);
        // The content was looped over, and put together again.
        if (tracesOfKind(other, "element").length > 0) noteEntryChange(other, undefined);
        if (reads.length) this.mergeFiles(py, node, reads);
        else if (other instanceof Dict) mergeKnown(py, node, other);
        else {
          overwrite(node);
          noteUnseenGains(py, node);
        }
      }),
      merge_from_list: method((node, args, py) => {
        const pairs = argument(args, 1, "cfg_list") ?? null;
        this.log.recordOverrides(pairs);
        if (!mergePairs(py, node, pairs)) overwrite(node);
      }),
      load_cfg: new Native(({ positional: [cls, stream] }, py) => {
        // A string is YAML text, not a path.
        const content = stream instanceof Unknown ? contentOf(recordRead(py, stream)) : new Unknown();
        return call(py, cls, positional(content));
      }, "class"),
    };
  }

  private loadingMembers({ dialect }: NodeKind): Record<string, Native> {
    const pathIn = (args: Args, name: string): Value => orElse(argument(args, 1, name), () => new Unknown());
    const readWithBases = (py: Interpreter, path: Value, unsafe: boolean): FileRead => {
      const read = recordRead(py, path, unsafe);
      this.withBases.add(read);
      return read;
    };
    const plainMerge = method((node, args, py) => this.mergeFiles(py, node, [recordRead(py, pathIn(args, "cfg_filename"))]));
    if (dialect === "yacs") return { merge_from_file: plainMerge };
    if (dialect === "recap") {
      const load = new Native((args, py) => {
        const read = readWithBases(py, pathIn(args, "filename"), false);
        this.log.record(py, undefined, dialect, [read], true);
        return contentOf(read);
      }, "class");
      return { merge_from_file: plainMerge, load_yaml_with_base: load };
    }
    const isUnsafe = (args: Args, fallback: boolean): boolean => allows(argument(args, 2, "allow_unsafe"), fallback);
    return {
      load_yaml_with_base: new Native(
        (args, py) => contentOf(readWithBases(py, pathIn(args, "filename"), isUnsafe(args, false))),
        "class",
      ),
      merge_from_file: method((node, args, py) => {
        this.mergeFiles(py, node, [readWithBases(py, pathIn(args, "cfg_filename"), isUnsafe(args, dialect === "detectron2"))]);
      }),
    };
  }
}
