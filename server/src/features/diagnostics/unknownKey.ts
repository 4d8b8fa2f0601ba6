import { isDeepStrictEqual } from "node:util";
import type { KeyPath } from "../../dialects/tree";
import { addToDefaults } from "./addToDefaults";
import { type Finding, type Fix, fixWith } from "./finding";
import { rekey, removalFix } from "./keyFixes";
import { type Suggestion, suggestKeys } from "./keySuggestions";
import { oneOf, sentences } from "./spelling";
import type { ProblemOf, Subject } from "./subject";

type MissingKey = ProblemOf<"unknown-key" | "unverified-key">;

export function unknownKey(subject: Subject, problem: MissingKey): Finding {
  const { code, severity, at, key } = problem;
  const written = subject.writtenAt(at)?.value;
  const childNames = written?.kind === "mapping" ? written.entries.map(({ name }) => name) : undefined;
  const isSure = code === "unknown-key";
  // A key that unread code may add is as likely to be right where it is.
  const suggestions = suggestKeys(subject.schema, key, childNames).filter(({ mistake }) => isSure || mistake !== "place");
  const definer = isSure ? subject.project.keyAddedBy(key) : undefined;
  const script = subject.label(subject.loader.entry.script);
  const neverCalled =
    definer && `It is defined by ${definer.name} in ${subject.label(definer.at.file)}, which ${script} never calls.`;
  return {
    code,
    severity,
    at,
    message: sentences(problem.message, neverCalled ?? advice(suggestions, key)),
    related: definer && [{ message: `${definer.name} defines ${key.join(".")}`, at: definer.at }],
    fixes: () => [
      ...suggestions.flatMap((suggestion) => suggestionFix(subject, problem, suggestion, suggestions.length === 1 && !definer)),
      ...(isSure && written && !definer ? addToDefaults(subject, key, written) : []),
      ...(isSure ? removalFix(subject, at, key) : []),
    ],
  };
}

function advice(suggestions: Suggestion[], key: KeyPath): string | undefined {
  if (suggestions.length === 0) return undefined;
  if (suggestions[0].mistake === "nesting") return "A dotted name works only on the command line; in a file, nest it.";
  return `Did you mean ${oneOf(suggestions.map((suggestion) => shortName(suggestion.key, key)))}?`;
}

function suggestionFix(subject: Subject, { at, key }: MissingKey, to: Suggestion, isOnly: boolean): Fix[] {
  const titles = {
    spelling: `Change to ${shortName(to.key, key)}`,
    nesting: `Nest it as ${to.key.join(": ")}:`,
    place: to.key.length === 1 ? "Move it to the top level" : `Move it under ${to.key.slice(0, -1).join(".")}`,
  };
  return fixWith(titles[to.mistake], rekey(subject, at, key, to.key), { safe: to.mistake === "nesting", preferred: isOnly });
}

function shortName(key: KeyPath, beside: KeyPath): string {
  if (isDeepStrictEqual(key.slice(0, -1), beside.slice(0, -1))) return key[key.length - 1];
  return key.length === 1 ? `${key[0]} at the top level` : key.join(".");
}
