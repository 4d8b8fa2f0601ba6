import { leavesOf } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { counted, pathLabel } from "../labels";
import { blocks, code, link } from "../markdown";

/** The defaults and the files in merge order, each with how many of the effective values come from it. */
export function chainMarkdown(project: Project, { file, binding: { loader }, resolution }: Analysis): string {
  const winners = [...leavesOf(resolution.root)].map(([, leaf]) => leaf.history[leaf.history.length - 1]);
  const fromDefaults = winners.filter(({ role }) => role === "default").length;
  const script = link(pathLabel(project.root, loader.entry.script), loader.mergeAt);
  const steps = loader.schema ? [`the defaults of ${script}: ${counted(fromDefaults, "value")}`] : [];
  for (const step of resolution.chain) {
    const count = winners.filter(({ keyAt }) => keyAt?.file === step.file).length;
    const name = step.file === file ? "**this file**" : link(pathLabel(project.root, step.file), step.file);
    steps.push(`${name}: ${counted(count, "value")}`);
  }
  const read = new Set(resolution.chain.map((step) => step.file));
  const links = resolution.chain.flatMap(({ bases }) => bases);
  const unread = links.filter((base) => base.written && !(base.file && read.has(base.file)));
  return blocks(
    "Merged in this order, later over earlier:",
    steps.map((step, index) => `${index + 1}. ${step}`).join("\n"),
    unread.length > 0 && `Not read: ${unread.map(({ written }) => code(written)).join(", ")}`,
  );
}
