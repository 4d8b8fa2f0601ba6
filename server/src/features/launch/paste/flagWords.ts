// Gives the words of a pasted command to the script's arguments, as argparse would.
import type { ScriptInterface } from "../../../dialects/loader";
import type { PastedWord } from "../../../protocol/launch";
import type { ScriptArgument } from "../../../python/arguments";
import { activeArguments, carriesOverrides, isPositional, isSwitch, nameOf, subCommandsOf } from "../arguments/describe";
import { looksLikeFlag } from "../arguments/order";

export interface Use {
  argument: ScriptArgument;
  /** The word with the flag; for a positional, its first word. */
  at: PastedWord;
  values: string[];
  /** Given as `--no-flag`. */
  negated?: boolean;
}

export interface SortedWords {
  subCommand?: string;
  uses: Use[];
  /** Overrides, and the words that no argument takes. */
  rest: PastedWord[];
  /** The flag that carries overrides was given. */
  sawCarrier: boolean;
}

/** Takes `--flag=value`, `-fvalue`, and a prefix that only one flag has. */
function matchFlag(word: PastedWord, declared: ScriptArgument[]): Use | undefined {
  if (!looksLikeFlag(word.text)) return undefined;
  const [, flag, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word.text) ?? [];
  const spellings = declared.flatMap((argument) => {
    const negations = argument.action === "boolean_optional" ? [`--no-${nameOf(argument).slice(2)}`] : [];
    return [...argument.flags, ...negations].map((spelling) => ({ argument, spelling, negated: negations.includes(spelling) }));
  });
  const exact = spellings.filter(({ spelling }) => spelling === flag);
  const matches =
    exact.length > 0 ? exact.slice(-1) : spellings.filter(({ spelling }) => flag.length > 2 && spelling.startsWith(flag));
  if (matches.length === 1) return { ...matches[0], at: word, values: attached === undefined ? [] : [attached] };
  const short = spellings.find(({ spelling, argument }) => spelling === flag.slice(0, 2) && !isSwitch(argument));
  return short && { argument: short.argument, at: word, values: [word.text.slice(2)] };
}

function mostValues(argument: ScriptArgument): number {
  const { nargs = 1 } = argument;
  if (isSwitch(argument) || argument.action === "count") return 0;
  return typeof nargs === "number" ? nargs : nargs === "?" ? 1 : Infinity;
}

/** Moves the flag's values from the front of `queue`. A config takes only files, so that overrides after it are still found. */
function takeValues(entry: ScriptInterface, use: Use, queue: PastedWord[]): void {
  const { argument, at, values } = use;
  if (values.length > 0) return;
  const takesFlags = argument.nargs === "...";
  const isConfig = entry.inputs.some((input) => input.argument === argument.dest);
  while (queue.length > 0 && values.length < mostValues(argument) && (takesFlags || !looksLikeFlag(queue[0].text))) {
    if (isConfig && values.length > 0 && !/\.(ya?ml|json|py)$/.test(queue[0].text)) break;
    values.push(...queue.splice(0, 1).map((word) => word.text));
  }
  const mayBeBare = mostValues(argument) === 0 || ["?", "*", "..."].includes(String(argument.nargs));
  if (values.length === 0 && !mayBeBare) at.problem ??= `${nameOf(argument)} needs a value after it.`;
}

export function sortWords(entry: ScriptInterface, words: PastedWord[]): SortedWords {
  const sorted: SortedWords = { uses: [], rest: [], sawCarrier: false };
  const queue = [...words];
  let flagsEnded = false;
  for (let word; (word = queue.shift());) {
    const declared = activeArguments(entry, sorted.subCommand);
    const carrier = declared.find((argument) => carriesOverrides(entry, argument));
    const use = flagsEnded ? undefined : matchFlag(word, declared);
    const inOverrides =
      carrier && (isPositional(carrier) ? sorted.rest.some(({ text }) => !looksLikeFlag(text)) : sorted.sawCarrier);
    const command = [sorted.subCommand, word.text].filter(Boolean).join(" ");
    const taken = (argument: ScriptArgument): Use | undefined => sorted.uses.find((earlier) => earlier.argument === argument);
    const free = declared.find(
      (next) => isPositional(next) && next !== carrier && (taken(next)?.values.length ?? 0) < mostValues(next),
    );
    const isUnknown = !flagsEnded && (looksLikeFlag(word.text) || looksLikeFlag(sorted.rest.at(-1)?.text ?? ""));

    if (word.text === "--" && !flagsEnded) flagsEnded = true;
    else if (use && use.argument === carrier) {
      sorted.sawCarrier = true;
      sorted.rest.push(...use.values.map((text) => ({ text })));
    } else if (use) {
      if (inOverrides && carrier.nargs === "...")
        word.problem ??= "A flag after the overrides is taken for a key. The form moves it before them.";
      takeValues(entry, use, queue);
      sorted.uses.push(use);
    } else if (subCommandsOf(entry).some((name) => `${name} `.startsWith(`${command} `))) sorted.subCommand = command;
    else if (free && !isUnknown && !inOverrides) {
      if (!taken(free)) sorted.uses.push({ argument: free, at: word, values: [] });
      taken(free)?.values.push(word.text);
    } else sorted.rest.push(word);
  }
  return sorted;
}
