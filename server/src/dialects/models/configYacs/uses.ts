// What one script does with its Configs, and the loaders that this amounts to.
import type { Location } from "../../../base/location";
import type { Interpreter } from "../../../python/interpreter/interpreter";
import type { ConfigYacsLoader, Flags, MergeRules } from "../../configYacs/loader";
import type { FileInput } from "../../loader";
import type { KeyPath, Section } from "../../tree";
import { BARE_LOADER } from "../bareLoader";
import type { Store } from "./configView";

/** A file that a Config is made from, or, with `rules`, that is merged into one. */
interface FileUse {
  input: FileInput;
  at: Location;
  store: Store;
  rules?: MergeRules;
  schema?: Section;
  section?: KeyPath;
}

/** A command line that was turned into keys. */
export interface FlagSource {
  words: Flags["words"];
  /** What `to_parser()` made its flags from, and how many files had been read by then. */
  parser?: { defaults: Section; after: number };
}

const outermost = ({ store }: FileUse): Store => store.placed?.store ?? store;

export class Uses {
  readonly files: FileUse[] = [];
  private flags?: FlagSource & { after: number };

  /** The file that `store` was made from, which is now merged into another Config and so is no schema. */
  reclaim(store: Store): FileInput | undefined {
    const index = this.files.findIndex((use) => use.store === store && !use.rules);
    const isUntouched = index >= 0 && this.files.filter((use) => use.store === store).length === 1;
    return isUntouched ? this.files.splice(index, 1)[0].input : undefined;
  }

  /** The defaults end where the first file or flag comes in. */
  closeDefaults(store: Store): void {
    for (const use of this.files) if (use.store === store && !use.rules && use.input.fixedFile) use.schema ??= store.root;
  }

  takeFlags(source: FlagSource): void {
    this.flags ??= { ...source, after: this.files.length };
  }

  loaders(py: Interpreter, runnable: boolean): ConfigYacsLoader[] {
    const identity = ({ at, input }: FileUse): string => JSON.stringify([at, input]);
    const distinct = this.files.filter(
      (use, index) => this.files.findIndex((other) => identity(other) === identity(use)) === index,
    );
    const overrides = this.flags && ({ from: "unparsed" } as const);
    const entry = { script: py.script, runnable, arguments: py.scriptArguments, overrides };
    const shared = { ...BARE_LOADER, dialect: "config-yacs" };
    const loaders = distinct.map((use, index): ConfigYacsLoader => {
      const { input, at, store, rules } = use;
      const series = distinct.filter((other) => outermost(other) === outermost(use));
      return {
        ...shared,
        id: `${py.script}#config${index}`,
        entry: { ...entry, inputs: series.map((member) => member.input) },
        inputIndex: series.indexOf(use),
        mergeAt: at,
        schema: use.schema ?? (input.fixedFile ? store.root : undefined),
        section: use.section ?? (rules ? undefined : store.placed?.key),
        fileTypes: input.fixedFile ? [] : [".yaml", ".yml"],
        rules,
        flags: this.flagsFor(use),
      };
    });
    const schema = this.flags?.parser?.defaults;
    if (loaders.length > 0 || !schema?.definedAt) return loaders;
    // Defaults written as a dict: there is no file, but the form has keys to offer.
    const flags = { words: "typed" } as const;
    return [
      {
        ...shared,
        id: `${py.script}#config`,
        entry: { ...entry, inputs: [] },
        mergeAt: schema.definedAt,
        schema,
        fileTypes: [],
        flags,
      },
    ];
  }

  private flagsFor(use: FileUse): Flags | undefined {
    if (!this.flags) return undefined;
    const { words, parser, after } = this.flags;
    const index = this.files.indexOf(use);
    const isUndone = parser && use.rules && !use.section && index >= parser.after && index < after;
    return { words, mergedFirst: index >= after, resetTo: isUndone ? parser.defaults : undefined };
  }
}
