import { basename, resolve } from "node:path";
import { entryAt } from "../../../dialects/tree";
import type { Project } from "../../../project/project";
import type { FieldValue, LaunchProblem, LaunchSpec, PastedWord } from "../../../protocol/launch";
import { activeArguments, carriesOverrides, isField, isPositional, isSwitch, nameOf, takesSeveral } from "../arguments/describe";
import { readArgument } from "../arguments/given";
import { looksLikeFlag } from "../arguments/order";
import { textOf } from "../fieldText";
import { pathFrom } from "../paths";
import { attempt } from "../refusal";
import { quoteWords } from "../shellWords";
import { scriptSlots, takesSeveralFiles } from "../slots";
import { openTarget, type Target } from "../target";
import { type SortedWords, sortWords, type Use } from "./flagWords";

function fieldOf(uses: Use[]): FieldValue {
  const { argument, at, values, negated } = uses[uses.length - 1];
  const words = ["append", "extend"].includes(argument.action) ? uses.flatMap((use) => use.values) : values;
  const several = takesSeveral(argument) ? quoteWords(words) : words.join("");
  const text = argument.action === "count" ? String(uses.length) : isSwitch(argument) ? (negated ? "False" : "True") : several;
  const problems: LaunchProblem[] = [];
  attempt(problems, undefined, () => readArgument(argument, text));
  at.problem ??= problems.at(0)?.message;
  return { name: nameOf(argument), text };
}

/** Marks the key or the value where the library would refuse the pair. The field then gets the word as it was written. */
function pairOf({ keys }: Target, name: string, key: PastedWord, word: string, value: PastedWord): FieldValue {
  const entry = entryAt(keys.root, name.split("."));
  const decoded = keys.decodeWord(word, entry);
  const refused = keys.apply([{ key: name.split("."), value: decoded }]).problems.find(({ severity }) => severity === "error");
  if (refused) (entry ? value : key).problem ??= refused.message;
  return { name, text: (!refused && textOf(decoded, entry?.kind === "leaf" ? entry.value : undefined)) || word };
}

function readRest(target: Target, { rest, sawCarrier }: SortedWords): { overrides: FieldValue[]; extra: string[] } {
  const { entry, keys } = target;
  const carrier = activeArguments(entry, target.subCommand).find((argument) => carriesOverrides(entry, argument));
  const keyOf = (word?: PastedWord): string => word?.text.replace(/^--/, "").split("=")[0] ?? "";
  const isKey = (word?: PastedWord): boolean =>
    keys.title !== undefined && entryAt(keys.root, keyOf(word).split(".")) !== undefined;
  const overrides: FieldValue[] = [];
  const extra: string[] = [];
  const queue = [...rest];
  for (let word; (word = queue.shift());) {
    const name = keyOf(word);
    const next = queue.at(0);
    const hasValue = next !== undefined && !isKey(next) && !next.text.startsWith("--");
    if (isKey(word) && carrier && !isPositional(carrier) && !sawCarrier && overrides.length === 0) {
      word.problem ??= `This script takes overrides only after ${nameOf(carrier)}. The form adds it.`;
    }
    if (isKey(word) && carrier && (word.text.includes("=") || looksLikeFlag(word.text))) {
      word.problem ??= `This script takes an override as two words: ${name}, then its value. The form passes it so.`;
    }
    if (isKey(word) && word.text.includes("=")) {
      overrides.push(pairOf(target, name, word, word.text.slice(word.text.indexOf("=") + 1), word));
    } else if (next && (isKey(word) || (hasValue && entry.overrides && /^\w+(\.\w+)*$/.test(word.text)))) {
      overrides.push(pairOf(target, name, word, next.text, next));
      queue.shift();
    } else if (isKey(word)) word.problem ??= "This key has no value after it.";
    else if (looksLikeFlag(word.text) || !keys.title) {
      if (entry.arguments.length > 0)
        word.problem ??= `${basename(entry.script)} is not known to take this. It is kept as an extra argument.`;
      extra.push(word.text, ...(hasValue ? queue.splice(0, 1).map(({ text }) => text) : []));
    } else if (/\.ya?ml$/.test(word.text))
      word.problem ??= "The form takes one file for each config. To run several, sweep the config.";
    else word.problem ??= "This value has no key before it. If it is part of the value before it, that one needs quotes.";
  }
  return { overrides: [...new Map(overrides.map((field) => [field.name, field])).values()], extra };
}

/** Usage texts put what may be left out in brackets: `[--batch-size 8]`. */
function withoutOptional(words: PastedWord[]): PastedWord[] {
  let isInside = false;
  return words.filter((word) => {
    if (word.text.startsWith("[--")) word.problem = "Brackets mark what is optional, so this part is left out.";
    const isLeftOut = isInside || word.text.startsWith("[--");
    isInside = isLeftOut && !word.text.endsWith("]");
    return !isLeftOut;
  });
}

/** The form's fields for the words that follow a script. */
export function readScriptWords(
  project: Project,
  start: Pick<LaunchSpec, "script" | "workingFolder">,
  words: PastedWord[],
): LaunchSpec {
  const { entry, slots } = scriptSlots(project, resolve(project.root, start.script));
  const sorted = sortWords(entry, withoutOptional(words));
  const configOf = (written: string, use: Use): string => {
    const file = resolve(project.root, start.workingFolder ?? "", written);
    if (project.files.kind(file) === "file") return pathFrom(project.root, file);
    (words.find(({ text }) => text === written) ?? use.at).problem ??= `There is no config at ${pathFrom(project.root, file)}.`;
    return "";
  };
  const configs = slots.flatMap((slot) => {
    const all = sorted.uses.filter(({ argument }) => argument.dest === slot.argument);
    const uses = all.filter((use) => use === all.at(-1) || ["append", "extend"].includes(use.argument.action));
    const given = uses.flatMap((use) => use.values.filter(Boolean).map((written) => configOf(written, use)));
    return given.length > 1 && slot === slots.at(-1) && takesSeveralFiles(slot) ? given : [given.at(0) ?? ""];
  });
  const chosen = { ...start, configs, subCommand: sorted.subCommand };
  const target = attempt([], undefined, () => openTarget(project, chosen));
  const { overrides = [], extra = [] } = target ? readRest(target, sorted) : {};
  const fields = entry.arguments.filter((argument) => isField(entry, argument));
  const uses = fields
    .map((argument) => sorted.uses.filter((use) => use.argument === argument))
    .filter((found) => found.length > 0);
  return { ...chosen, arguments: uses.map(fieldOf), overrides, extraArguments: quoteWords(extra) || undefined };
}
