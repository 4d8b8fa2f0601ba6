import { isDeepStrictEqual } from "node:util";
import type { KeyPath } from "../../dialects/tree";
import { addToDefaults } from "./addToDefaults";
import { type Finding, type Fix, fixWith } from "./finding";
import { rekey, removalFix } from "./keyFixes";
import { type Suggestion, suggestKeys } from "./keySuggestions";
import { oneOf, sentences } from "./spelling";
import type { ProblemOf, Subject } from "./subject";

export function unknownKey(subject: Subject, problem: ProblemOf<"unknown-key" | "unverified-key">): Finding {
  const { code, severity, at, key } = problem;
  const written = subject.writtenAt(at)?.value;
  const childNames = written?.kind === "mapping" ? written.entries.map(({ name }) => name) : undefined;
  // A key that unread code may add is as likely to be right where it is.
  const suggestions = suggestKeys(subject.schema, key, childNames).filter(({ mistake }) => code === "unknown-key" || mistake !== "place");
  const definer = code === "unknown-key" ? subject.project.keyAddedBy(key) : undefined;
  const neverCalled =
    definer &&
    `It is defined by ${definer.name} in ${subject.label(definer.at.file)}, which ${subject.label(subject.loader.entry.script)} never calls.`;
  return {
    code,
    severity,
    at,
    message: sentences(problem.message, neverCalled ?? advice(suggestions, key)),
    related: definer && [{ message: `${definer.name} defines ${key.join(".")}`, at: definer.at }],
    fixes: () => [
      ...suggestions.flatMap((suggestion) => suggestionFix(subject, problem, suggestion, suggestions.length === 1 && !definer)),
      ...(code === "unknown-key" && written && !definer ? addToDefaults(subject, key, written) : []),
      ...(code === "unknown-key" ? removalFix(subject, at, key) : []),
    ],
  };
}

function advice(suggestions: Suggestion[], key: KeyPath): string | undefined {
  if (suggestions.length === 0) return undefined;
  const [first] = suggestions;
  if (first.mistake === "nesting") return "A dotted name works only on the command line; in a file, nest it.";
  if (first.mistake === "place" && suggestions.length === 1) return `${first.key.at(-1)} belongs ${placeOf(first.key)}.`;
  return `Did you mean ${oneOf(suggestions.map((suggestion) => shortName(suggestion.key, key)))}?`;
}

function suggestionFix(subject: Subject, { at, key }: ProblemOf<"unknown-key" | "unverified-key">, to: Suggestion, isOnly: boolean): Fix[] {
  const titles = {
    spelling: `Change to ${shortName(to.key, key)}`,
    nesting: `Nest it as ${to.key.join(": ")}:`,
    place: to.key.length === 1 ? "Move it to the top level" : `Move it ${placeOf(to.key)}`,
  };
  return fixWith(titles[to.mistake], rekey(subject, at, key, to.key), { safe: to.mistake === "nesting", preferred: isOnly });
}

function placeOf(key: KeyPath): string {
  return key.length === 1 ? "at the top level" : `under ${key.slice(0, -1).join(".")}`;
}

function shortName(key: KeyPath, beside: KeyPath): string {
  return isDeepStrictEqual(key.slice(0, -1), beside.slice(0, -1)) ? key[key.length - 1] : key.join(".");
}
