import { distance } from "fastest-levenshtein";

const MOST_SUGGESTIONS = 3;

/** The names that `written` is likeliest a slip for: all those at the least distance, if that is small for its length. */
export function nearestNames(written: string, names: Iterable<string>): string[] {
  const allowed = Math.max(1, Math.min(3, Math.floor(written.length / 4)));
  const scored = [...names].filter((name) => name !== written).map((name) => ({ name, slips: slipsBetween(written, name) }));
  const least = Math.min(...scored.map(({ slips }) => slips));
  if (least > allowed) return [];
  return scored
    .filter(({ slips }) => slips === least)
    .map(({ name }) => name)
    .slice(0, MOST_SUGGESTIONS);
}

/** The few names that have all the words of `written` and more, as BASE_LR has for LR. */
export function longerNames(written: string, names: Iterable<string>): string[] {
  const wordsOf = (name: string): string[] => name.toLowerCase().split("_");
  const longer = [...names].filter((name) => name !== written && wordsOf(written).every((word) => wordsOf(name).includes(word)));
  return longer.length <= MOST_SUGGESTIONS ? longer : [];
}

/** Case and separators are free, and two swapped neighbours count as one slip. */
function slipsBetween(first: string, second: string): number {
  const [a, b] = [first, second].map((name) => name.toLowerCase().replace(/[-_ ]/g, ""));
  const at = a.split("").findIndex((letter, index) => letter !== b[index]);
  const swapped = at < 0 ? a : a.slice(0, at) + a.charAt(at + 1) + a[at] + a.slice(at + 2);
  if (a !== b && swapped === b) return 1;
  const edits = Math.min(distance(a, b), 1 + distance(swapped, b));
  // Replacing half of a short name makes another word, not a slip.
  return edits * 2 >= Math.max(a.length, b.length) ? Infinity : edits;
}

/** "a", "a or b", "a, b or c". */
export function oneOf(names: string[]): string {
  return names.length < 2 ? names.join("") : `${names.slice(0, -1).join(", ")} or ${names.at(-1)}`;
}

/** Joins sentences, the first of which may lack its full stop. */
export function sentences(first: string, ...more: (string | undefined)[]): string {
  const rest = more.filter(Boolean);
  return rest.length === 0 ? first : [/[.?!]$/.test(first) ? first : `${first}.`, ...rest].join(" ");
}
