import { SymbolKind, type SymbolInformation } from "vscode-languageserver";
import type { Family } from "../python/families";
import { placeOf } from "../python/hover";
import { toLspLocation } from "../uris";

const MOST_SYMBOLS = 500;

/** The keys whose dotted names have the query's letters in order, those that have it whole first. */
export function keySymbols(families: readonly Family[], query: string): SymbolInformation[] {
  const wanted = query.replace(/\s/g, "").toLowerCase();
  const symbols = families.flatMap(({ sections }) =>
    [...sections].flatMap(([key, { children }]) =>
      [...children].flatMap(([last, entry]): SymbolInformation[] => {
        const [name, place] = [[...key, last].join("."), placeOf(entry)];
        if (!place || !hasInOrder(name.toLowerCase(), wanted)) return [];
        return [{ name, kind: entry.kind === "leaf" ? SymbolKind.Key : SymbolKind.Namespace, location: toLspLocation(place) }];
      }),
    ),
  );
  const isWhole = ({ name }: SymbolInformation): number => Number(name.toLowerCase().includes(wanted));
  return symbols.sort((a, b) => isWhole(b) - isWhole(a)).slice(0, MOST_SYMBOLS);
}

function hasInOrder(name: string, letters: string): boolean {
  let next = 0;
  return [...letters].every((letter) => (next = name.indexOf(letter, next) + 1) > 0);
}
