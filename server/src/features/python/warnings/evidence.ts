// Signs, anywhere in the workspace, that a key which no schema has is there at run time all the same.
// They are found in the text, and err on the side of silence.
import type { Project } from "../../../project/project";
import type { Family } from "../families";
import { escapeRegExp, filesMentioning } from "../scan";

const NODE_SUBCLASS = /^class \w+\([^)]*(?:CfgNode|CN)\b/m;
const ROOT_NAME = String.raw`(?:\w*(?:cfg|config|CFG)|_+C)`;

export class Evidence {
  private readonly answers = new Map<string, boolean>();
  private readonly sectionNames: Set<string | undefined>;
  private readonly python: readonly string[];
  private readonly configs: readonly string[];

  constructor(
    private readonly project: Project,
    families: readonly Family[],
  ) {
    this.sectionNames = new Set(families.flatMap(({ sections }) => [...sections.keys()].map((key) => key.at(-1))));
    this.sectionNames.delete(undefined);
    ({ python: this.python, configs: this.configs } = project.listFiles());
  }

  /** Some code assigns it, or tests for it, or a config sets it. `section` is the last name of its section. */
  mayExist(section: string | undefined, name: string): boolean {
    return this.remember(`${section} has ${name}`, () => {
      const isAssigned = String.raw`(?:\.${name}|\[["']${name}["']\])\s*(?:=(?!=)|(?:, ?[\w.]+)+ = |: [\w.[\]]+ = )`;
      const otherwise = new RegExp(String.raw`(?<![\w\])]\[)["']${name}["']|[(,]\s*${name}\s*=(?!=)`);
      // As in code that converts old configs. A key that is registered as retired is surely gone, though.
      const dotted = new RegExp(String.raw`(?<!_key\(\s*["'][\w.]*)\b${escapeRegExp(section ?? "")}\.${name}["']`);
      const member = new RegExp(String.raw`^[ \t]+(?:def ${name}\b|${name}\s*[:=])`, "m");
      const isGiven = (text: string): boolean =>
        otherwise.test(text) ||
        (section !== undefined && dotted.test(text)) ||
        this.hasOn(section, isAssigned, text) ||
        (member.test(text) && NODE_SUBCLASS.test(text));
      if (this.textsWith(this.python, name).some(isGiven)) return true;
      return this.isInSomeConfig(section, name) || this.isFilledAtRunTime(section);
    });
  }

  /** Some code reads it, so it was added on purpose. */
  isRead(section: string | undefined, name: string): boolean {
    return this.remember(`${section} gives ${name}`, () => {
      const isRead = String.raw`(?:\.${name}\b|\[["']${name}["']\])(?![ \t]*=(?!=))`;
      const otherwise = new RegExp(String.raw`(?<![\w\])]\[)["']${name}["']`);
      return this.textsWith(this.python, name).some((text) => otherwise.test(text) || this.hasOn(section, isRead, text));
    });
  }

  /** Whether `pattern` follows anything that may be the section. */
  private hasOn(section: string | undefined, pattern: string, text: string): boolean {
    return [...text.matchAll(new RegExp(pattern, "g"))].some(({ index }) => {
      const [, dot, before] = /([.["']?)(\w+)["'\]]*$/.exec(text.slice(Math.max(0, index - 80), index)) ?? [];
      if (before === "self") return NODE_SUBCLASS.test(text);
      return before === section || !dot || !this.sectionNames.has(before);
    });
  }

  private isInSomeConfig(section: string | undefined, name: string): boolean {
    const pattern = new RegExp(section ? String.raw`\b${escapeRegExp(section)}["']?:[^]*\b${name}["']?:` : `^${name}:`, "m");
    return this.textsWith(this.configs, name).some((text) => pattern.test(text));
  }

  /** Some code gives the section keys under computed names, or replaces it whole. */
  private isFilledAtRunTime(section: string | undefined): boolean {
    return this.remember(`${section} is filled`, () => {
      const name = section ? escapeRegExp(section) : ROOT_NAME;
      const changes = String.raw`\.(?:update|set_new_allowed|__dict__|__setattr__)\b|\[[^"'\]\n]+\][ \t]*=(?!=)`;
      const replaced = String.raw`(?:cfg|config|\b[A-Z_]+)\.${name}[ \t]*=[ \t]*(?![ \t=]|[\w.]*(?:CN|CfgNode)\(\))`;
      const filled = String.raw`\b${name}(?:${changes})|setattr\(\s*[\w.]*\b${name}\s*,`;
      const pattern = new RegExp(section ? `${filled}|${replaced}` : filled);
      const texts = section ? this.textsWith(this.python, section) : this.python.map((file) => this.textOf(file));
      return texts.some((text) => pattern.test(text));
    });
  }

  private textsWith(files: readonly string[], word: string): string[] {
    return filesMentioning(this.project.files, files, word).map((file) => this.textOf(file));
  }

  private textOf(file: string): string {
    return this.project.files.read(file)?.text ?? "";
  }

  private remember(question: string, answer: () => boolean): boolean {
    if (!this.answers.has(question)) this.answers.set(question, answer());
    return this.answers.get(question) ?? false;
  }
}
