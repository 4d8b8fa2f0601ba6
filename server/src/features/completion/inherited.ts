import { inheritanceOf } from "../../dialects";
import type { Section } from "../../dialects/tree";
import type { Analysis, Project } from "../../project/project";
import { resolveText } from "../resolveText";
import { nameOf, type YamlText } from "../yamlEdits/yamlText";

const known = new WeakMap<Analysis, { text: string; root: Section }>();

/** The config with only its line of bases: the rest is being typed, and a section left blank would hide what it inherits. */
export function inheritedConfig(project: Project, analysis: Analysis, yaml: YamlText): Section {
  const baseKey = inheritanceOf(analysis.binding.loader)?.key;
  const bases = yaml.keys.findLast(({ pair, map }) => map === yaml.document.contents && nameOf(pair) === baseKey)?.pair;
  const text = bases ? yaml.text.slice(bases.key.range[0], yaml.contentEnd(bases)) : "{}";
  let result = known.get(analysis);
  if (result?.text !== text) known.set(analysis, (result = { text, root: resolveText(project, analysis, text).root }));
  return result.root;
}
