import type { GeneratedFile, Override } from "../../dialects/dialect";
import type { Problem } from "../../dialects/problem";
import type { Declaration, Entry, Section } from "../../dialects/tree";
import type { PlanWord } from "../../protocol/launch";
import type { PyValue } from "../../python/data";

/** The keys that a launch can set: a config's, or a plain script's constants. */
export interface Keys {
  dialect: string;
  /** The library's name, where there is one. */
  title?: string;
  root: Section;
  /** The configs that the script merges, in order. */
  configs: string[];
  /** The files that the values came from. */
  inputs: string[];
  /** What is wrong in those files, before any override. */
  problems: Problem[];
  /** What the script makes of one command-line word given for `target`. */
  decodeWord(word: string, target: Entry | undefined): PyValue;
  /** The names of the classes that a key could hold. */
  classesFor?(declared: Declaration): string[];
  /** The key that names a run, where the library has one. */
  runName?(): { key: string; text: string } | undefined;
  apply(overrides: readonly Override[]): Applied;
}

export interface Applied {
  root: Section;
  problems: Pick<Problem, "severity" | "message" | "override">[];
  route: Route;
  /** The same values from generated files alone, where that can be done. Made on demand, since a preview needs none. */
  frozenRoute(): Route | undefined;
}

/** How the values reach the script. */
export interface Route {
  /** Overrides for the script's own override argument, or to follow its arguments. */
  words: string[];
  files: GeneratedFile[];
  /** The `dest` of a config argument, to the generated files that take the places of the user's. A gap keeps the user's. */
  configs: ReadonlyMap<string, (string | undefined)[]>;
  /** Set where something other than `python script` starts it. */
  start?(script: string, words: PlanWord[], module: string | undefined): { program?: string; words: PlanWord[] };
}
