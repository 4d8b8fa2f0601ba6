// A glance at a file's text, so that the many files with nothing to report are never parsed.
import type { Section } from "../../../dialects/tree";
import type { Family } from "../families";
import { isConfigName, NODE_MEMBERS } from "../scan/names";

const CHAIN = /\b[A-Za-z_]\w*(?:\.\w+|\[["']\w+["']\])+/g;
const ALIAS = /(\w+) = [\w.]+(?:\.|\[["'])(\w+)(?:["']\]|\.clone\(\))?[ \t]*(?:#.*)?$/gm;
const COMMA_SLIP = /^[ \t]*=[ \t]*(?:\(\s*(?:(?:["'][^\n]*["']\s*)+|[\w.]+\s*)\)|(?:["'][^\n]*["']|[\w.-]+)[ \t]*,[ \t]*(?:#.*)?\r?\n)/;

/** A name read from, or written to, something that may be this section. */
export type IsSuspect = (section: Section, sectionName: string | undefined, name: string) => boolean;

export class Suspects {
  private readonly roots: Section[];
  private readonly sections = new Map<string, Section[]>();

  constructor(families: readonly Family[]) {
    this.roots = families.map(({ root }) => root);
    for (const [key, section] of families.flatMap((family) => [...family.sections])) {
      const name = key.at(-1);
      if (name) this.sections.set(name, [...(this.sections.get(name) ?? []), section]);
    }
  }

  /** False only where a parse would find nothing. */
  areIn(text: string, isSuspect: IsSuspect): boolean {
    const aliases = new Map<string, string[]>();
    for (const [, alias, name] of text.matchAll(ALIAS)) {
      if (this.sections.has(name)) aliases.set(alias, [...(aliases.get(alias) ?? []), name]);
    }
    const seen = new Set<string>();
    let usesRoot = false;
    const missesAtRoot: string[] = [];
    for (const { 0: chain, index } of text.matchAll(CHAIN)) {
      const end = index + chain.length;
      if (text[end + 1] === "=" || text[end] === "=") {
        if (this.isKey(chain) && COMMA_SLIP.test(text.slice(end, end + 500))) return true;
      }
      const written = text[end] === "(" ? chain.slice(0, Math.max(0, chain.lastIndexOf("."))) : chain;
      if (seen.has(written)) continue;
      seen.add(written);
      const names = written.match(/\w+/g) ?? [];
      for (const [at, name] of names.entries()) {
        const before = names[at - 1];
        if (!before || NODE_MEMBERS.has(name)) continue;
        for (const sectionName of [...(at > 1 ? [before] : []), ...(aliases.get(before) ?? [])]) {
          if (this.sections.get(sectionName)?.some((each) => !each.children.has(name) && isSuspect(each, sectionName, name))) return true;
        }
        if (!isConfigName(before)) continue;
        if (this.roots.some(({ children }) => children.has(name))) usesRoot = true;
        else missesAtRoot.push(name);
      }
    }
    const isLoaded = /merge_from_file|\bimport\b.*\b(?:cfg|config|_C)\b/.test(text);
    return (usesRoot || isLoaded) && missesAtRoot.some((name) => this.roots.some((root) => isSuspect(root, undefined, name)));
  }

  private isKey(chain: string): boolean {
    const name = /(\w+)\W*$/.exec(chain)?.[1] ?? "";
    return [...this.roots, ...[...this.sections.values()].flat()].some(({ children }) => children.has(name));
  }
}
