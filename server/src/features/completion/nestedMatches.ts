import { type KeyPath, type Leaf, leavesOf, type Section } from "../../dialects/tree";

/** Each has its own edit and documentation to work out. The list is asked for again at the next letter. */
const MAX_MATCHES = 30;

function hasLettersInOrder(name: string, word: string): boolean {
  let next = 0;
  for (const letter of name) if (letter === word[next]) next++;
  return next === word.length;
}

/** Lower is better. */
function closeness(name: string, word: string): number | undefined {
  if (name.startsWith(word)) return name === word ? 0 : 1;
  if (name.includes(word)) return 2;
  return name[0] === word[0] && hasLettersInOrder(name, word) ? 3 : undefined;
}

/** The leaves below a section's own keys whose name fits what was typed, best first. A word with a dot is matched to the path. */
export function nestedMatches(section: Section, typed: string): { path: KeyPath; leaf: Leaf }[] {
  if (!typed) return [];
  const word = typed.toLowerCase();
  const matches = [...leavesOf(section)].flatMap(([path, leaf]) => {
    const name = word.includes(".") ? path.join(".") : path[path.length - 1];
    const score = path.length > 1 ? closeness(name.toLowerCase(), word) : undefined;
    return score === undefined ? [] : [{ path, leaf, score }];
  });
  return matches.sort((a, b) => a.score - b.score || a.path.length - b.path.length).slice(0, MAX_MATCHES);
}
