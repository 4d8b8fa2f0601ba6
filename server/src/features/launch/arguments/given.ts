// From the text of an argument's field to the words that argparse turns into the value meant.
import type { PlanWord } from "../../../protocol/launch";
import type { ScriptArgument } from "../../../python/arguments";
import { isKnown, type PyValue } from "../../../python/data";
import { hashKey } from "../../../python/equality";
import { display } from "../../../python/repr";
import { readSwitch, valueFromText } from "../fieldText";
import { Refusal } from "../refusal";
import { splitWords } from "../shellWords";
import { isPositional, isSwitch, nameOf, takesSeveral } from "./describe";

/** One use of an argument on the command line. */
export interface Given {
  argument: ScriptArgument;
  words: PlanWord[];
  /** In place of the argument's usual flag. */
  flag?: string;
}

export interface ReadArgument {
  uses: Given[];
  /** What the script will find; absent where the argument is left to its default. */
  value?: PyValue;
}

const MAX_REPEATS = 100;
const NUMBER_SAMPLES: Record<string, PyValue> = { int: { kind: "int", value: 0n }, float: { kind: "float", value: 0 } };

function requireSwitch(text: string): boolean {
  const on = readSwitch(text);
  if (on === undefined) throw new Refusal("This takes True or False.");
  return on;
}

function convert(type: string | undefined, text: string): { word: string; value: PyValue } {
  if (type === "bool") {
    // bool("False") is True, so only the empty word gives False.
    const value = requireSwitch(text);
    return { word: value ? "True" : "", value: { kind: "bool", value } };
  }
  if (type !== "int" && type !== "float") return { word: text, value: { kind: "str", value: text } };
  const value = valueFromText(text, NUMBER_SAMPLES[type]);
  if (value.kind !== type) throw new Refusal(`${text} is not ${type === "int" ? "a whole number" : "a number"}.`);
  return { word: display(value), value };
}

function readWord({ type, choices }: ScriptArgument, text: string): { word: string; value: PyValue } {
  const read = convert(type, text);
  const isCheckable = [undefined, "str", "int", "float"].includes(type) && choices?.every(isKnown);
  if (choices && isCheckable && !choices.some((choice) => hashKey(choice) === hashKey(read.value))) {
    throw new Refusal(`${text} is not one of ${choices.map(display).join(", ")}.`);
  }
  return read;
}

function readSwitchArgument(argument: ScriptArgument, text: string): ReadArgument {
  const on = requireSwitch(text);
  const value: PyValue = { kind: "bool", value: on };
  if (on) return { uses: [{ argument, words: [] }], value };
  if (argument.action !== "boolean_optional") return { uses: [] };
  return { uses: [{ argument, words: [], flag: `--no-${nameOf(argument).slice(2)}` }], value };
}

function readCount(argument: ScriptArgument, text: string): ReadArgument {
  const { word, value } = convert("int", text);
  if (Number(word) < 0 || Number(word) > MAX_REPEATS) throw new Refusal(`Enter how many times to give it: 0 to ${MAX_REPEATS}.`);
  return { uses: Array.from({ length: Number(word) }, () => ({ argument, words: [] })), value };
}

/** Splits the words among the uses of a flag that is repeated, and checks their number. */
export function usesOf(argument: ScriptArgument, words: PlanWord[]): Given[] {
  const { action, nargs = 1 } = argument;
  const each = nargs === "?" ? 1 : nargs;
  if (typeof each !== "number") return [{ argument, words }];
  const repeats = (action === "append" || action === "extend") && !isPositional(argument);
  if (repeats ? words.length % each !== 0 : words.length !== each) {
    throw new Refusal(`${nameOf(argument)} takes ${each === 1 ? "one value" : `${each} values`}, not ${words.length}.`);
  }
  return Array.from({ length: words.length / each }, (_, index) => ({
    argument,
    words: words.slice(index * each, (index + 1) * each),
  }));
}

/** Empty text leaves the argument out. */
export function readArgument(argument: ScriptArgument, text: string): ReadArgument {
  if (text === "") return { uses: [] };
  if (isSwitch(argument)) return readSwitchArgument(argument, text);
  if (argument.action === "count") return readCount(argument, text);
  const several = takesSeveral(argument);
  const read = (several ? splitWords(text) : [text]).map((word) => readWord(argument, word));
  if (read.length === 0) return { uses: [] };
  const value: PyValue = several ? { kind: "list", items: read.map((one) => one.value) } : read[0].value;
  return {
    uses: usesOf(
      argument,
      read.map((one) => one.word),
    ),
    value,
  };
}
