import { type Entry, entryAt, type KeyPath, type Section } from "../../dialects/tree";
import { longerNames, nearestNames } from "./spelling";

export interface Suggestion {
  key: KeyPath;
  /** "nesting": the dotted name is right, but the library wants it nested. "place": right name, wrong section. */
  mistake: "spelling" | "nesting" | "place";
}

/** Beyond this many sections with a key of that name, listing some would mislead. */
const MOST_PLACES = 3;

/** What an unknown key was probably meant to be, likeliest first. `childNames` is set where it is written as a section. */
export function suggestKeys(schema: Section, key: KeyPath, childNames: string[] | undefined): Suggestion[] {
  const parent = key.slice(0, -1);
  const name = key[key.length - 1];
  if (name.includes(".")) return suggestNesting(schema, parent, name.split("."));
  const fits = (entry: Entry | undefined): boolean => {
    if (!childNames) return entry?.kind === "leaf";
    return entry?.kind === "section" && (childNames.length === 0 || childNames.some((child) => entry.children.has(child)));
  };
  const places = nearestPlaces(
    [...pathsNamed(schema, name, [])].filter((path) => fits(entryAt(schema, path))),
    key,
  );
  const siblings = namesIn(schema, parent);
  const slips = nearestNames(name, siblings);
  const names =
    slips.length > 0
      ? slips
      : longerNames(
          name,
          siblings.filter((each) => fits(entryAt(schema, [...parent, each]))),
        );
  const spellings = names.map((near) => [...parent, near]);
  return [
    ...spellings.map((path): Suggestion => ({ key: path, mistake: "spelling" })),
    ...places.map((path): Suggestion => ({ key: path, mistake: "place" })),
  ];
}

function suggestNesting(schema: Section, parent: KeyPath, parts: string[]): Suggestion[] {
  for (const start of [parent, []]) {
    if (entryAt(schema, [...start, ...parts])) return [{ key: [...start, ...parts], mistake: "nesting" }];
  }
  const section = [...parent, ...parts.slice(0, -1)];
  const owner = entryAt(schema, section);
  if (owner?.kind === "section" && owner.newAllowed) return [{ key: [...parent, ...parts], mistake: "nesting" }];
  const names = nearestNames(parts[parts.length - 1], namesIn(schema, section));
  return names.map((near) => ({ key: [...section, near], mistake: "spelling" }));
}

function namesIn(schema: Section, path: KeyPath): string[] {
  const section = entryAt(schema, path);
  return section?.kind === "section" ? [...section.children.keys()] : [];
}

function* pathsNamed(section: Section, name: string, prefix: KeyPath): Generator<KeyPath> {
  for (const [childName, child] of section.children) {
    if (childName === name) yield [...prefix, name];
    if (child.kind === "section") yield* pathsNamed(child, name, [...prefix, childName]);
  }
}

/** Wrong indentation puts a key a step or two from its place, so the fewest steps through the tree win. */
function nearestPlaces(paths: KeyPath[], key: KeyPath): KeyPath[] {
  const steps = (path: KeyPath): number => {
    const shared = path.findIndex((name, index) => name !== key[index]);
    return shared < 0 ? Infinity : path.length + key.length - 2 * shared;
  };
  const fewest = Math.min(...paths.map(steps));
  const nearest = paths.filter((path) => steps(path) === fewest && fewest < Infinity);
  return nearest.length <= MOST_PLACES ? nearest : [];
}
