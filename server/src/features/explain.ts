// "Explain This File": which loader a config is bound to and why, and what could not be found.
import { dialectOf } from "../dialects";
import type { Loader } from "../dialects/loader";
import type { KeyPath, Opening, Section } from "../dialects/tree";
import type { Analysis, Project } from "../project/project";
import { chainMarkdown } from "./hover/chainMarkdown";
import { callbacksMarkdown } from "./hover/entryMarkdown";
import { pathLabel, placeLabel } from "./labels";
import { describeFit, rankedScripts } from "./loaderSummary";
import { blocks, bullets, code, link, text } from "./markdown";

const RUNNERS_UP = 8;
const HOW_TO_BIND =
  "To name the script yourself, put `# cfgnode: path/to/train.py` at the top of the file, or set `cfgnode.bindings`.";
const HOW_TO_SUPPLY = bullets([
  "If the package is installed, select that Python environment (or set `cfgnode.python.path`).",
  "If it is a git submodule, run `git submodule update --init`.",
  "If it is checked out elsewhere, add the folder that contains it to `cfgnode.extraPaths`.",
]);

export function explain(project: Project, file: string): string {
  const analysis = project.analyse(file);
  const chosen = analysis?.binding.by === "bases" ? undefined : analysis?.binding.loader;
  return `${blocks(
    `# ${text(pathLabel(project.root, file))}`,
    verdict(project, analysis),
    analysis?.binding.complaint && `**${text(analysis.binding.complaint)}**`,
    analysis && bullets(analysis.binding.reasons.map(text)),
    analysis && blocks("## Where the values come from", chainMarkdown(project, analysis)),
    analysis && callbacksMarkdown(analysis.resolution.root),
    runnersUp(project, file, chosen),
    missingImports(chosen ? [chosen] : project.allLoaders()),
    chosen?.schema && openSections(chosen.schema),
  )}\n`;
}

function verdict(project: Project, analysis: Analysis | undefined): string {
  if (!analysis) return "This file is not treated as a config: no script was found to load it, and it names no base.";
  const { binding, dialect } = analysis;
  if (binding.by === "bases") {
    return "No schema was found for this config. Its keys and values come from its bases, and no key is reported as unknown.";
  }
  const { entry, mergeAt } = binding.loader;
  const script = link(pathLabel(project.root, entry.script), entry.script);
  return `Loaded by ${script} with **${text(dialect.title)}**, at ${link(placeLabel(mergeAt), mergeAt)}.`;
}

function runnersUp(project: Project, file: string, chosen: Loader | undefined): string {
  const others = rankedScripts(project, file).filter(({ loader }) => loader.entry.script !== chosen?.entry.script);
  const rows = others.slice(0, RUNNERS_UP).map((candidate) => {
    const { script } = candidate.loader.entry;
    const cells = [
      link(pathLabel(project.root, script), script),
      text(dialectOf(candidate.loader).title),
      describeFit(candidate),
    ];
    return `| ${cells.join(" | ")} |`;
  });
  return blocks(
    `## ${chosen ? "Other scripts" : "Scripts"} that could load it`,
    rows.length > 0 ? ["| script | library | fit |", "| --- | --- | --- |", ...rows].join("\n") : "None.",
    others.length > RUNNERS_UP && `And ${others.length - RUNNERS_UP} more.`,
    HOW_TO_BIND,
  );
}

function missingImports(loaders: Loader[]): string | undefined {
  const imports = new Map(loaders.flatMap((loader) => loader.missingImports).map(({ module, at }) => [module, at]));
  if (imports.size === 0) return undefined;
  const lines = [...imports].map(([module, at]) => `${code(module)}, imported at ${link(placeLabel(at), at)}`);
  return blocks("## Imports that were not found", bullets(lines), "They may define keys. To supply one:", HOW_TO_SUPPLY);
}

function openings(section: Section, path: KeyPath): [KeyPath, Opening][] {
  if (section.open) return [[path, section.open]];
  return [...section.children].flatMap(([name, entry]) => (entry.kind === "section" ? openings(entry, [...path, name]) : []));
}

function openSections(schema: Section): string | undefined {
  const lines = openings(schema, []).map(([path, { reason, at }]) => {
    const subject = path.length > 0 ? code(path.join(".")) : "The config";
    const place = at ? ` (${link(placeLabel(at), at)})` : "";
    return `${subject} may have more keys, because ${text(reason.replace(/\.$/, ""))}${place}.`;
  });
  return lines.length > 0 ? blocks("## Where unknown keys are not errors", bullets(lines)) : undefined;
}
