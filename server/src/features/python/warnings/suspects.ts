// A glance at a file's text, so that the many files with nothing to report are never parsed.
import type { Section } from "../../../dialects/tree";
import type { Family } from "../families";
import { isConfigName, NODE_MEMBERS } from "../scan/names";

/** With the `(` of a call or the `=` of an assignment. */
const CHAIN = /\b([A-Za-z_]\w*(?:\.\w+|\[["']\w+["']\])+)(\(| ?=(?!=))?/g;
const ALIAS = /^[ \t]*(?:self\.)?(\w+) = [\w.]+(?:\.|\[["'])(\w+)(?:["']\]|\.clone\(\))?[ \t]*(?:#.*)?$/gm;
const COMMA_SLIP = /[ \t]*(?:\(\s*(?:["'][^\n,]*["']|[\w.]+)\s*\)|(?:["'][^\n,]*["']|[\w.-]+)[ \t]*,[ \t]*(?:#.*)?$)/my;
const HOLDS_WHOLE_CONFIG = /merge_from_file|\bimport\b.*\b(?:cfg|config|_C)\b/;

/** A name that a section lacks, used on something that may be that section. */
export interface Miss {
  section: Section;
  /** The last name of the section's key. Absent for the root. */
  sectionName?: string;
  name: string;
  isWrite: boolean;
}

export class Suspects {
  /** The last name of every key. */
  readonly keyNames = new Set<string>();
  private readonly roots: Section[];
  private readonly sections = new Map<string, Section[]>();

  constructor(families: readonly Family[]) {
    this.roots = families.map(({ root }) => root);
    for (const [key, section] of families.flatMap((family) => [...family.sections])) {
      const name = key.at(-1);
      if (name) this.sections.set(name, [...(this.sections.get(name) ?? []), section]);
      for (const child of section.children.keys()) this.keyNames.add(child);
    }
  }

  /** False where a parse would find nothing. */
  areIn(text: string, matters: (miss: Miss) => boolean): boolean {
    const aliases = this.aliasesIn(text);
    const seen = new Set<string>();
    const atRoot: Miss[] = [];
    let usesRoot = false;
    for (const { 0: whole, 1: chain, 2: after, index } of text.matchAll(CHAIN)) {
      const assigns = after !== undefined && after !== "(";
      if (seen.has(whole) && !assigns) continue;
      seen.add(whole);
      const names = chain.match(/\w+/g) ?? [];
      COMMA_SLIP.lastIndex = index + whole.length;
      if (assigns && this.keyNames.has(names[names.length - 1]) && COMMA_SLIP.test(text)) return true;
      for (let at = 1; at < names.length - Number(after === "("); at++) {
        const [before, name, isWrite] = [names[at - 1], names[at], assigns && at === names.length - 1];
        if (NODE_MEMBERS.has(name)) continue;
        for (const sectionName of aliases.get(before) ?? (at > 1 && this.sections.has(before) ? [before] : [])) {
          const lacking = this.sections.get(sectionName)?.filter(({ children }) => !children.has(name));
          if (lacking?.some((section) => matters({ section, sectionName, name, isWrite }))) return true;
        }
        if (!isConfigName(before)) continue;
        if (this.roots.some(({ children }) => children.has(name))) usesRoot = true;
        else atRoot.push(...this.roots.map((section) => ({ section, name, isWrite })));
      }
    }
    return atRoot.length > 0 && (usesRoot || HOLDS_WHOLE_CONFIG.test(text)) && atRoot.some(matters);
  }

  /** From a variable to the names of the sections that it is given. */
  private aliasesIn(text: string): Map<string, string[]> {
    const aliases = new Map<string, string[]>();
    for (const [, alias, name] of text.matchAll(ALIAS)) {
      if (this.sections.has(name))
        aliases.set(alias, [...(aliases.get(alias) ?? (this.sections.has(alias) ? [alias] : [])), name]);
    }
    return aliases;
  }
}
