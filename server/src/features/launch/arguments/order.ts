// Lays arguments out so that argparse gives each word to the argument that it is meant for.
import type { PlanWord } from "../../../protocol/launch";
import type { ScriptArgument } from "../../../python/arguments";
import { Refusal } from "../refusal";
import { isPositional, isSwitch, nameOf, wordOf } from "./describe";
import type { Given } from "./given";

export interface ArgumentLine {
  /** Every argument of the parsers in use, given or not. */
  declared: ScriptArgument[];
  /** In the order wanted, which is kept where argparse allows. */
  given: Given[];
  subCommand?: string;
  /** Words that the user wrote out, which follow the flags. */
  extra: string[];
  /** Words that `parse_known_args` is to leave over. */
  leftovers: string[];
}

/** argparse knows `-1` and `-0.5` for numbers, but not `-1e-5`. */
export function looksLikeFlag(word: PlanWord): word is string {
  return typeof word === "string" && /^-./s.test(word) && !/^-\d+$|^-\d*\.\d+$/.test(word);
}

function refuse(argument: ScriptArgument, message: string): never {
  throw new Refusal(message, { group: "arguments", name: nameOf(argument) });
}

/** It would take the next word as one more value. */
function isGreedy({ argument, words }: Given): boolean {
  const { nargs } = argument;
  return !isSwitch(argument) && (nargs === "*" || nargs === "+" || (nargs === "?" && words.length === 0));
}

function joined(flag: string, word: PlanWord): PlanWord {
  return typeof word === "string" ? `${flag}=${word}` : { ...word, prefix: `${flag}=` };
}

/** `--flag=value` keeps a dash from starting a new flag, and keeps a greedy flag to its one value. */
function flagWords(given: Given, mustEnd = false): PlanWord[] {
  const { argument, words, flag = nameOf(argument) } = given;
  if (words.includes("--")) refuse(argument, `argparse cannot take -- as a value of ${flag}.`);
  const dashed = argument.nargs === "..." ? undefined : words.find(looksLikeFlag);
  if (words.length === 1 && (dashed || (mustEnd && isGreedy(given)))) return [joined(flag, words[0])];
  if (dashed) refuse(argument, `argparse would take ${dashed} for a flag. Among several values, none can start with a dash.`);
  return [flag, ...words];
}

/** argparse fills positionals in order, so one that is left out would take the words of the next. */
function positionalWords(declared: ScriptArgument[], given: Given[], following: string[]): PlanWord[] {
  const wordsOf = (argument: ScriptArgument): PlanWord[] => given.flatMap((use) => (use.argument === argument ? use.words : []));
  return declared.flatMap((argument, index) => {
    const words = wordsOf(argument);
    const { nargs = 1 } = argument;
    const later = declared.slice(index + 1);
    const isFollowed =
      following.length > 0 || later.some((next) => typeof (next.nargs ?? 1) !== "number" && wordsOf(next).length > 0);
    if (typeof nargs === "number" || !isFollowed || (nargs === "?" && words.length === 1)) return words;
    const fallback = nargs === "?" && argument.default && wordOf(argument.default);
    if (typeof fallback === "string") return [fallback];
    const advice = nargs === "?" ? " Give it a value." : "";
    return refuse(argument, `${nameOf(argument)} would take the words that are meant to follow it.${advice}`);
  });
}

interface Parts {
  extra: string[];
  /** Words that follow the positionals and belong to none of them. */
  following: string[];
  /** `following` starts a sub-command, which takes all the rest. */
  endsParser: boolean;
}

/** Whether `--` must go before the positionals' words. Refuses where even that would not keep a dash from being misread. */
function needsSeparator(positionals: ScriptArgument[], given: Given[], words: PlanWord[], endsParser: boolean): boolean {
  const inRemainder = given.find(({ argument }) => isPositional(argument) && argument.nargs === "...")?.words.length ?? 0;
  const dashed = words.slice(0, words.length - Math.max(inRemainder - 1, 0)).find(looksLikeFlag);
  if (dashed && (words.length === inRemainder || words.includes("--") || endsParser)) {
    refuse(positionals[0], `argparse would take ${dashed} for a flag.`);
  }
  return dashed !== undefined;
}

/** It takes the next word too, and has no `--flag=value` form to stop it. */
function isOpenEnded(use: Given): boolean {
  return isGreedy(use) && use.words.length !== 1;
}

/** Flags go first, since a positional that takes the rest would take them too. */
function parserWords(declared: ScriptArgument[], given: Given[], { extra, following, endsParser }: Parts): PlanWord[] {
  const positionals = declared.filter(isPositional);
  const own = positionalWords(positionals, given, endsParser ? [] : following);
  const separator = needsSeparator(positionals, given, own, endsParser) ? ["--"] : [];
  const bare = [...separator, ...own, ...following];
  const flagsMayFollow = !endsParser && separator.length === 0 && !positionals.some(({ nargs }) => nargs === "...");

  const flags = given.filter((use) => !isPositional(use.argument));
  const [takesRest, rival] = flags.filter((use) => use.argument.nargs === "...");
  if (takesRest && (rival || following.length > 0 || (bare.length > 0 && !flagsMayFollow))) {
    refuse(takesRest.argument, `${nameOf(takesRest.argument)} takes every word after it, so the rest cannot be passed.`);
  }
  const back = takesRest ? flagWords(takesRest) : [];

  const others = flags.filter((use) => use !== takesRest);
  const ordered = bare.length > 0 ? [...others.filter(isOpenEnded), ...others.filter((use) => !isOpenEnded(use))] : others;
  const middle = [...extra, ...bare];
  const mustEnd = middle.length > 0 && !looksLikeFlag(middle[0]) ? ordered.at(-1) : undefined;
  const front = ordered.flatMap((use) => flagWords(use, use === mustEnd));
  if (!mustEnd || !isOpenEnded(mustEnd)) return [...front, ...middle, ...back];
  if (flagsMayFollow) return [...middle, ...front, ...back];
  return refuse(mustEnd.argument, `${nameOf(mustEnd.argument)} would take the words after it. Set any other flag to end it.`);
}

/** The words after the script. Refuses what no order of words could express. */
export function argumentWords({ declared, given, subCommand, extra, leftovers }: ArgumentLine): PlanWord[] {
  const path = subCommand?.split(" ") ?? [];
  return [undefined, ...path].flatMap((_, depth) => {
    const command = depth === 0 ? undefined : path.slice(0, depth).join(" ");
    const parts =
      depth < path.length
        ? { extra: [], following: [path[depth]], endsParser: true }
        : { extra, following: leftovers, endsParser: false };
    const isHere = (argument: ScriptArgument): boolean => argument.command === command;
    return parserWords(
      declared.filter(isHere),
      given.filter((use) => isHere(use.argument)),
      parts,
    );
  });
}
