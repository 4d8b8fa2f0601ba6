import { basename } from "node:path";
import { inheritanceOf } from "../dialects";
import { type Entry, type Leaf, leavesOf, type Section } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import { isKnown } from "../python/data";
import { sameValue } from "../python/equality";
import { commentText, yamlValue } from "../yaml/write";
import { counted, pathLabel, placeLabel, valueLabel } from "./labels";

const WAS_LIMIT = 40;
const UNKNOWN_LIMIT = 80;

export interface EffectiveOptions {
  changedOnly?: boolean;
  /** False leaves out all that differs between two files with the same values, which suits a diff. */
  origins?: boolean;
}

/** One YAML file that the library loads to the same values, wherever it is saved. Its header says where that falls short. */
export function effectiveConfig(project: Project, analysis: Analysis, { changedOnly, origins = true }: EffectiveOptions): string {
  const { file, binding, dialect, resolution } = analysis;
  const files = resolution.chain.map((step) => step.file);
  // With no schema in Python, the root base holds the defaults, so what is changed from them builds on that file.
  const baseKey = inheritanceOf(binding.loader)?.key;
  const rootBase = changedOnly && baseKey && !binding.loader.schema && files.length > 1 ? files[0] : undefined;
  const root = changedOnly ? changedPart(resolution.root, rootBase) : resolution.root;
  const { content, lost } = dialect.snapshot({ ...resolution, root }, binding.loader, {
    changedOnly,
    name: basename(file).replace(/\.[^.]*$/, ".yaml"),
    comment: origins ? (_, leaf) => origin(leaf, files, changedOnly) : undefined,
  });

  const script = binding.by === "bases" ? "" : `, as ${pathLabel(project.root, binding.loader.entry.script)} loads it`;
  const subject = changedOnly ? "Values changed from the defaults by" : "Effective config of";
  const notes = [
    ...(origins ? [`${subject} ${pathLabel(project.root, file)}${script}`] : []),
    ...caveats(analysis, root),
    ...lost.map((key) => `${key.join(".")} is left out, because its value is not known or cannot be written here.`),
  ];
  const header = notes.map((note) => `${commentText(note)}\n`).join("");
  if (!rootBase || !origins) return header + content;
  const baseLine = `${baseKey}: ${yamlValue({ kind: "str", value: rootBase })}\n`;
  return header + baseLine + (root.children.size > 0 ? content : "");
}

function changedPart(section: Section, rootBase: string | undefined): Section {
  const children = [...section.children].flatMap(([name, entry]): [string, Entry][] => {
    if (entry.kind === "leaf") return isChanged(entry, rootBase) ? [[name, entry]] : [];
    const part = changedPart(entry, rootBase);
    // A config may add an empty section, where new keys are allowed.
    return part.children.size > 0 || (section.newAllowed && entry.children.size === 0) ? [[name, part]] : [];
  });
  return { ...section, children: new Map(children) };
}

function isChanged({ value, history }: Leaf, rootBase: string | undefined): boolean {
  const [first] = history;
  const hasDefault = first.role === "default" || (rootBase !== undefined && first.keyAt?.file === rootBase);
  return !hasDefault || (history.length > 1 && !sameValue(first.value, value));
}

function caveats({ resolution: { problems } }: Analysis, shown: Section): string[] {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const unread = problems.flatMap((problem) => (problem.code === "unresolved-base" ? [problem.written] : []));
  // Behind an unread base every default is in doubt, which is said once.
  const leaves = unread.length > 0 ? [] : [...leavesOf(shown)];
  const unknown = leaves.filter(([, { value, history }]) => !isKnown(value) && history.at(-1)?.role === "default");
  return [
    ...(errors > 0 ? [`The config has ${counted(errors, "error")} and does not load. This is the best reading of it.`] : []),
    ...unread.map((base) => `The values from ${base} are missing, because that base was not read.`),
    ...unknown.map(([key, { value }]) => `${key.join(".")} keeps its default: ${valueLabel(value, UNKNOWN_LIMIT)}`),
  ];
}

function origin({ history }: Leaf, files: string[], changedOnly?: boolean): string {
  const { role, keyAt } = history[history.length - 1];
  if (role === "default") return "default";
  const replaced = history.slice(0, -1).at(changedOnly ? 0 : -1);
  return `${keyAt ? placeLabel(keyAt, files) : role}${replaced ? `, was ${valueLabel(replaced.value, WAS_LIMIT)}` : ""}`;
}
