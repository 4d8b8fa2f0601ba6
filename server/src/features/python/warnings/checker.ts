// Mistakes with keys in ordinary Python code. Each is reported only where the object is surely the config.
import { comparePositions } from "../../../base/location";
import { entryAt, type KeyPath, type Section } from "../../../dialects/tree";
import { foldersAbove, isUnitTest } from "../../../project/nearness";
import { type Finding, type Fix, fixWith } from "../../diagnostics/finding";
import { withoutSilenced } from "../../diagnostics/silencing";
import { nearestNames, oneOf, sentences } from "../../diagnostics/spelling";
import { type Family, Tie } from "../families";
import { knownDepth } from "../fit";
import type { Meanings } from "../meanings";
import { chainsIn } from "../scan";
import { isUpperCase, mayUseConfig, NODE_MEMBERS } from "../scan/names";
import { type Chain, type Step, stepAt } from "../scan/usage";
import { commaWarning } from "./commas";
import { Evidence } from "./evidence";
import { Suspects } from "./suspects";

const LEFT_TO_USERS = "Code that uses this package may add it.";

/** Checks any number of files, as long as none changes. */
export class CodeChecker {
  private readonly suspects: Suspects;
  private cachedEvidence?: Evidence;

  constructor(private readonly meanings: Meanings) {
    this.suspects = new Suspects(meanings.families);
  }

  /** From the text alone: whether the file may have a finding of at least this severity. */
  isSuspect(file: string, least: "hint" | "warning"): boolean {
    const { project, families } = this.meanings;
    const text = project.files.read(file)?.text ?? "";
    // Tests make schemas of their own, and break them on purpose.
    if (families.length === 0 || !mayUseConfig(text) || isUnitTest(file, project.root)) return false;
    return this.suspects.areIn(text, ({ section, sectionName, name, isWrite }) => {
      if (!isClosedTo(section, name)) return false;
      const isNear = nearestNames(name, section.children.keys()).length > 0;
      if (isWrite) return isNear && !this.evidence.isRead(sectionName, name);
      const isHint = !isNear && !this.suspects.keyNames.has(name) && this.isInLibrary(file);
      return (least === "hint" || !isHint) && !this.evidence.mayExist(sectionName, name);
    });
  }

  findingsIn(file: string): Finding[] {
    const { project } = this.meanings;
    if (!this.isSuspect(file, "hint") || project.analyse(file)) return [];
    const text = project.files.read(file)?.text ?? "";
    const findings = chainsIn(project.files, file).flatMap((chain) => this.check(file, chain));
    findings.sort((a, b) => comparePositions(a.at.range.start, b.at.range.start));
    return withoutSilenced({ project, text }, findings);
  }

  private get evidence(): Evidence {
    return (this.cachedEvidence ??= new Evidence(this.meanings.project, this.meanings.families));
  }

  private check(file: string, chain: Chain): Finding[] {
    const { holder, use, path } = chain;
    const meaning = holder.origin.kind === "string" || chain.steps.length === 0 ? undefined : this.meanings.of(file, chain);
    if (!meaning?.sure) return [];
    const { family, key } = meaning;
    const depth = knownDepth(family.root, key);
    if (depth === key.length) return use.kind === "write" && use.slip ? commaWarning(file, meaning, use.slip) : [];

    const missing = key.slice(0, depth + 1);
    const section = entryAt(family.root, key.slice(0, depth));
    const step = stepAt(chain, path.length - key.length + depth);
    const isLast = missing.length === key.length;
    if (!step || section?.kind !== "section" || !isClosedTo(section, step.name) || (isLast && use.kind === "call")) return [];
    // Without Python defaults, any config may bring keys of its own.
    if (family.variants.some(({ loader }) => !loader.schema)) return [];
    if (this.meanings.families.some(({ root }) => entryAt(root, missing))) return [];

    const near = nearestNames(step.name, section.children.keys());
    const [sectionName, at] = [missing.at(-2), { file, range: step.range }];
    const advice = near.length > 0 ? `Did you mean ${oneOf(near)}?` : elsewhere(family, missing);
    const common = { severity: "warning", at, fixes: () => spellingFixes(step, near) } as const;
    if (isLast && use.kind === "write") {
      if (near.length === 0 || this.evidence.isRead(sectionName, step.name)) return [];
      const message = sentences(`${missing.join(".")} is not a key of the config, and nothing reads it.`, advice);
      return [{ ...common, code: "accidental-key", message }];
    }
    if (chain.guarded || this.evidence.mayExist(sectionName, step.name)) return [];
    // Code that no script imports may be written for another project's defaults.
    if (near.length === 0 && family.tieTo(file) === Tie.None) return [];
    const isLeftToUsers = !advice && this.isInLibrary(file);
    const message = sentences(`The config has no key ${missing.join(".")}.`, isLeftToUsers ? LEFT_TO_USERS : advice);
    return [{ ...common, code: "undefined-key", severity: isLeftToUsers ? "hint" : "warning", message }];
  }

  /** In a package that is made to be installed. */
  private isInLibrary(file: string): boolean {
    const { files, root } = this.meanings.project;
    const has = (folder: string, name: string): boolean => files.list(folder).has(name);
    const above = foldersAbove(file, root);
    const isInPackage = above.some((folder) => has(folder, "__init__.py"));
    return isInPackage && above.some((folder) => has(folder, "setup.py") || has(folder, "pyproject.toml"));
  }
}

/** Whether the name would have to be a key of the section, and the section cannot gain it. */
function isClosedTo(section: Section, name: string): boolean {
  if (section.open || section.newAllowed || NODE_MEMBERS.has(name) || !/^[A-Za-z]\w*$/.test(name)) return false;
  const names = [...section.children.keys()];
  // Among keys in capitals, a name in lower case is an attribute of a subclass, or a section of another kind of config.
  const isOtherCase = !isUpperCase(name) && names.every(isUpperCase);
  return names.length > 0 && (!isOtherCase || section.children.get(name.toUpperCase())?.kind === "leaf");
}

function elsewhere({ sections }: Family, missing: KeyPath): string | undefined {
  const name = missing[missing.length - 1];
  const keys = [...sections].filter(([, { children }]) => children.has(name)).map(([key]) => [...key, name].join("."));
  return keys.length > 0 && keys.length <= 3 ? `Did you mean ${oneOf(keys)}?` : undefined;
}

function spellingFixes({ range }: Step, names: string[]): Fix[] {
  return names.flatMap((newText) => fixWith(`Change to ${newText}`, { range, newText }, { preferred: names.length === 1 }));
}
