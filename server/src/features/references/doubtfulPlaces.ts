// What a rename cannot vouch for, and so shows without changing.
import { LineIndex } from "../../base/lines";
import { entryAt, type KeyPath } from "../../dialects/tree";
import type { Family } from "../python/families";
import type { Meanings } from "../python/meanings";
import { chainsIn, escapeRegExp, filesMentioning } from "../python/scan";
import { isUpperCase } from "../python/scan/names";
import { type Chain, stepAt } from "../python/scan/usage";
import { entriesNamed, idOf, isSameKey, nameWithin, type Place } from "./places";

/** Besides those in `known`. */
export function doubtfulPlaces(meanings: Meanings, family: Family, key: KeyPath, known: readonly Place[]): Place[] {
  const settled = new Set(known.map(({ at }) => idOf(at)));
  const search = new Search(meanings, family, key, settled);
  const found = [...search.inConfigs(), ...search.inCode(), ...search.computed(), ...search.inText()];
  return found.filter(({ at }) => !settled.has(idOf(at)) && settled.add(idOf(at)));
}

class Search {
  private readonly name: string;

  /** Places that turn out to name another key are added to `settled`. */
  constructor(
    private readonly meanings: Meanings,
    private readonly family: Family,
    private readonly key: KeyPath,
    private readonly settled: Set<string>,
  ) {
    this.name = key[key.length - 1];
  }

  *inConfigs(): Generator<Place> {
    const { project } = this.meanings;
    for (const file of filesMentioning(project.files, project.listFiles().configs, this.name)) {
      for (const [path, { keyAt }] of entriesNamed(project.analyse(file)?.resolution.chain.at(-1)?.root, this.name, [])) {
        const at = nameWithin(project.files, keyAt, this.name) ?? keyAt;
        if (isSameKey(path, this.key)) yield { at, doubt: "other-schema" };
        else this.settled.add(idOf(at));
      }
    }
  }

  *inCode(): Generator<Place> {
    const { meanings, key, name } = this;
    for (const file of filesMentioning(meanings.project.files, meanings.sources, name)) {
      for (const chain of chainsIn(meanings.project.files, file)) {
        const index = chain.path.lastIndexOf(name);
        const step = index < 0 ? undefined : stepAt(chain, index);
        if (!step || chain.holder.origin.kind === "string") continue;
        const at = { file, range: step.range };
        const meaning = meanings.of(file, chain, index + 1);
        if (meaning && isSameKey(meaning.key, key)) yield { at, doubt: "other-schema" };
        else if (meaning?.sure && entryAt(meaning.family.root, meaning.key)) this.settled.add(idOf(at));
        else if (this.mayBeKey(chain, index)) yield { at, doubt: "unknown-object" };
      }
    }
  }

  /** For a name that is read from an object that we could not follow. */
  private mayBeKey({ holder, path }: Chain, index: number): boolean {
    if (index > 0 && this.key.length > 1) return path[index - 1] === this.key.at(-2);
    return holder.look === "config" || isUpperCase(this.name);
  }

  /** `section[name]`, `getattr(section, name)` and `**section`. */
  *computed(): Generator<Place> {
    const { meanings, family } = this;
    const { files } = meanings.project;
    const section = this.key.slice(0, -1);
    const last = section.length > 0 ? String.raw`\b${escapeRegExp(section[section.length - 1])}["'\]]*` : "(?:cfg|config)";
    const indexed = String.raw`${last}(?:\[|\.(?:get|pop)\()\s*[^"'\s]`;
    const handedOver = String.raw`(?:attr\(\s*|\*\*)[\w.["']*${last}\s*[,)}]`;
    const aliased = String.raw`= [\w.]+\.${last}\s*$`;
    const sign = new RegExp([indexed, handedOver, aliased].join("|"), "m");
    for (const file of meanings.sources.filter((each) => sign.test(files.read(each)?.text ?? ""))) {
      for (const chain of chainsIn(files, file)) {
        const meaning = chain.use.kind === "computed" ? meanings.of(file, chain) : undefined;
        const isHere = meaning?.family === family && isSameKey(meaning.key, section) && (meaning.sure || section.length > 0);
        if (chain.use.kind === "computed" && isHere) yield { at: { file, range: chain.use.range }, doubt: "computed" };
      }
    }
  }

  /** Docs, shell scripts, comments, strings and YAML that no script loads. A name that says enough is sought alone. */
  *inText(): Generator<Place> {
    const { meanings, family, key, name } = this;
    const { project } = meanings;
    const namesakes = [...family.sections.values()].filter(({ children }) => children.has(name));
    const isDistinct = isUpperCase(name) && namesakes.length <= 1 && (name.includes("_") || key.length === 1);
    const above = isDistinct
      ? ""
      : key
          .slice(0, -1)
          .map((part) => `${escapeRegExp(part)}\\.`)
          .join("");
    const pattern = new RegExp(String.raw`(?<=(?<!\w)${above})${escapeRegExp(name)}(?!\w)`, "g");
    const { configs, python, recipes } = project.listFiles();
    // A lone word in lower case is too common in code and prose to be worth a look.
    const candidates = isDistinct || key.length > 1 ? [...new Set([...configs, ...python, ...recipes])] : recipes;
    for (const file of filesMentioning(project.files, candidates, name)) {
      const text = project.files.read(file)?.text ?? "";
      const lines = new LineIndex(text);
      for (const { index } of text.matchAll(pattern)) {
        yield { at: { file, range: lines.range(index, index + name.length) }, doubt: "text" };
      }
    }
  }
}
