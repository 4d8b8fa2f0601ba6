// How yacs, fvcore, detectron2 and recap look from Python code.
import type { Location } from "../../../base/location";
import { call } from "../../../python/interpreter/calls";
import { parametersOf } from "../../../python/interpreter/parameters";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { NativeModules } from "../../../python/interpreter/model";
import type { PyModule } from "../../../python/interpreter/module";
import { Bound, PyFunction } from "../../../python/runtime/objects";
import {
  type Args,
  type ImportOrigin,
  Lazy,
  Native,
  Sequence,
  Unknown,
  type Value,
  allArguments,
  force,
  positional,
} from "../../../python/runtime/values";
import { recordRead } from "../../../python/stdlib/dataFiles";
import type { Syntax } from "../../../python/syntax";
import type { Loader } from "../../loader";
import type { Opening } from "../../tree";
import type { LibraryModel, Watcher } from "../libraryModel";
import { pathManagerModule, registryModule } from "./companions";
import { ConfigNode, nodesIn } from "./configNode";
import { kindOfCopy } from "./copies";
import { MergeLog } from "./merges";
import { NodeClasses } from "./nodeClasses";
import { exportedConfig } from "./pythonConfig";

const CONFIG_NAME = /^_*(?:cfg|conf|config|CN?)$/i;
const GIVES_DEFAULTS = /^(?:get|default|make|build|create)_?\w*(?:cfg|config|default)/i;
/** Calls that show or store a config, and do not extend it. */
export const ONLY_READS = /^(?:log|info|debug|warn|error|p?print|p?format|write|dump|save|append|eval|type|id|hash|next)/i;
/** Other well-known packages leave a config alone. These give sections back, and we lose sight of what is then written there. */
const HANDS_PARTS_BACK = /^(?:operator|itertools|collections)$/;

class YacsWatcher implements Watcher {
  private readonly log = new MergeLog();
  private readonly classes = new NodeClasses(this.log);
  /** Merges into something that we could not follow. They count only where there are no others. */
  private readonly blindLog = new MergeLog();

  readonly modules: NativeModules = {
    "yacs.config": () => {
      const CfgNode = this.classes.of({ dialect: "yacs" });
      return {
        CfgNode,
        load_cfg: new Bound(force(CfgNode.member("load_cfg")) ?? null, [CfgNode]),
        _merge_a_into_b: this.mergeFunction(),
      };
    },
    "fvcore.common.config": () => ({ CfgNode: this.classes.of({ dialect: "fvcore" }), BASE_KEY: "_BASE_" }),
    "fvcore.common.registry": registryModule,
    recap: () => ({ CfgNode: this.classes.of({ dialect: "recap" }), URI: pathManagerModule(this.log).URI }),
    "recap.config": () => ({ CfgNode: this.classes.of({ dialect: "recap" }) }),
    "recap.path_manager": () => pathManagerModule(this.log),
  };

  replaceClass(definition: Syntax, py: Interpreter): Value | undefined {
    const kind = kindOfCopy(definition, py.frame.module.text);
    return kind && this.classes.of(kind);
  }

  replaceFunction(name: string): Value | undefined {
    // With this, a copy of yacs imports the config itself, which is no plugin.
    if (name === "_load_module_from_file") return new Native(() => undefined);
    return name === "_merge_a_into_b" ? this.mergeFunction() : undefined;
  }

  standIn(name: string, origin: ImportOrigin): Value | undefined {
    const isConfigModule = /conf|cfg|default/i.test(origin.module) && !origin.module.endsWith("yacs");
    if (name !== "CfgNode" && !(isConfigModule && (CONFIG_NAME.test(name) || GIVES_DEFAULTS.test(name)))) return undefined;
    const dialect = origin.module.startsWith("detectron2") ? "detectron2" : "fvcore";
    const cls = this.classes.of({ dialect });
    if (name === "CfgNode" || name === "CN") return cls;
    if (name === "Config") return this.classes.of({ dialect, opening: this.missing(origin) });
    const make = (): Value => Object.assign(new ConfigNode(cls, { dialect }), { opening: this.missing(origin) });
    return GIVES_DEFAULTS.test(name) ? new Native(make) : make();
  }

  unknownCall(callee: Unknown, args: Args, py: Interpreter): Value | undefined {
    const { name = "", origin } = callee.facts;
    if (name === "merge_from_list") return void this.blindLog.recordOverrides(args.positional[0] ?? null);
    if (name === "merge_from_file") return this.mergeBlindly(py, args.positional[0] ?? null, origin);
    const handsPartsBack = HANDS_PARTS_BACK.test(origin?.module ?? "");
    const given = allArguments(args).flatMap((value) => (handsPartsBack && value instanceof Sequence ? value.items : [value]));
    const nodes = given.flatMap(nodesIn);
    if (!nodes.length || (origin?.missing === false && !handsPartsBack) || ONLY_READS.test(name)) return undefined;
    const reason = `it is passed to ${name || "code"}, which could not be followed`;
    const opening = origin?.missing ? this.missing(origin) : { reason, at: py.locate() };
    for (const node of nodes) node.family().forEach((part) => (part.opening ??= opening));
    // `cfg = extend(cfg)` most likely gives the config back.
    return CONFIG_NAME.test(/^(\w+)\s*=/.exec(py.frame.statement?.text ?? "")?.[1] ?? "") ? nodes[0] : undefined;
  }

  codeSkipped(reason: string, at: Location, missingModule?: string): void {
    if (missingModule !== undefined) this.log.missingImports.set(missingModule, { module: missingModule, at });
    this.log.opening ??= { reason, at, missingModule };
  }

  loaders(py: Interpreter, runnable: boolean): Loader[] {
    const loaders = this.log.loaders(py, runnable);
    return loaders.length || !runnable ? loaders : this.blindLog.loaders(py, runnable);
  }

  parameter(name: string, module: PyModule): Value | undefined {
    return CONFIG_NAME.test(name) ? rootNodes(module)[0] : undefined;
  }

  adoptSchemas(module: PyModule, py: Interpreter): void {
    const makers = [...module.scope.variables].filter(
      ([name, slot]) =>
        GIVES_DEFAULTS.test(name) && slot instanceof PyFunction && parametersOf(slot).length === slot.defaults.size,
    );
    const made = makers.flatMap(([, maker]) => nodesIn(call(py, force(maker), positional())));
    for (const node of made.length ? made : rootNodes(module)) {
      if (node.entries.size) call(py, force(node.cls.member("merge_from_file")) ?? null, positional(node, new Unknown()));
      py.resume();
    }
  }

  exportedConfig(module: PyModule, py: Interpreter): ReturnType<typeof exportedConfig> {
    return exportedConfig(module, py, this.log.opening !== undefined);
  }

  private mergeFunction(): Native {
    const method = force(this.classes.of({ dialect: "yacs" }).member("merge_from_other_cfg")) ?? null;
    return new Native(({ positional: [source = null, target = null] }, py) => call(py, method, positional(target, source)));
  }

  private missing({ module, at }: ImportOrigin): Opening {
    for (const log of [this.log, this.blindLog]) log.missingImports.set(module, { module, at });
    return { reason: `${module} was not found`, at, missingModule: module };
  }

  private mergeBlindly(py: Interpreter, path: Value, origin: ImportOrigin | undefined): Value | undefined {
    if (origin?.missing === false) return undefined;
    const node = new ConfigNode(this.classes.of({ dialect: "fvcore" }), { dialect: "fvcore" });
    node.opening = origin ? this.missing(origin) : { reason: "the config's defaults could not be followed", at: py.locate() };
    const { stillWanted } = py;
    this.blindLog.record(py, node, "fvcore", [recordRead(py, path, true)], true);
    py.stillWanted = stillWanted;
    return null;
  }
}

/** The nodes that a module makes and names, without those that are sections of others. */
function rootNodes(module: PyModule): ConfigNode[] {
  const named = new Set([...module.scope.variables.values()].flatMap((slot) => (slot instanceof Lazy ? [] : nodesIn(slot))));
  return [...named].filter((node) => ![...named].some((other) => other !== node && other.family().has(node)));
}

export const yacsFamily: LibraryModel = {
  dialects: ["yacs", "fvcore", "detectron2", "recap"],
  loads: /\.(?:merge_from_file|merge_from_other_cfg|load_yaml_with_base)\b/,
  definesSchema: /\b(?:CN|CfgNode|Node)\(|\.load_cfg\(/,
  pythonConfig: /^(?:cfg\s*(?::[^=\n]*)?=|cfg[.[]|from\s.*\bcfg\s*$)/m,
  watch: () => new YacsWatcher(),
};
