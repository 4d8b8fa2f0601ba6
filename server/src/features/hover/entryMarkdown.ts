// How a key is shown, in YAML and in Python, in hovers and beside completions.
import type { Entry, KeyPath, Layer, Leaf, Section } from "../../dialects/tree";
import { isKnown, typeName } from "../../python/data";
import { counted, placeLabel, valueLabel } from "../labels";
import { blocks, bullets, code, codeBlock, link, prose, text } from "../markdown";

const VALUE_LIMIT = 600;
const LAYER_VALUE_LIMIT = 70;
const SECTION_VALUE_LIMIT = 50;
const SECTION_LINES = 60;
const ROLE_NAMES = { default: "default", base: "base", file: "this file", override: "override", transform: "transform" };

/** The value, type and documentation, then each layer with a link; for a section, its contents. Takes a schema's entries too. */
export function entryMarkdown(key: KeyPath, entry: Entry): string {
  return entry.kind === "leaf" ? leafMarkdown(key, entry) : sectionMarkdown(key, entry);
}

export function typeLabel({ declared, value }: Leaf): string | undefined {
  if (declared) return declared.subclass ? `type[${declared.type}]` : declared.type;
  return value.kind === "none" ? undefined : typeName(value);
}

function leafMarkdown(key: KeyPath, leaf: Leaf): string {
  const type = typeLabel(leaf);
  const files = leaf.history.flatMap(({ keyAt }) => keyAt?.file ?? []);
  return blocks(
    codeBlock(`${key.join(".")}${type ? `: ${type}` : ""} = ${valueLabel(leaf.value, VALUE_LIMIT)}`, "python"),
    !isKnown(leaf.value) && "*The value is not known until the code runs.*",
    leaf.declared?.required && leaf.history[0].value.kind === "none" && "Required.",
    leaf.doc && prose(leaf.doc),
    "---",
    bullets(leaf.history.map((layer, index) => layerLine(layer, index > 0 && index === leaf.history.length - 1, files))),
  );
}

function layerLine(layer: Layer, wins: boolean, files: string[]): string {
  const value = code(valueLabel(layer.value, LAYER_VALUE_LIMIT));
  const at = layer.keyAt ?? layer.valueAt;
  const role = wins ? `**${ROLE_NAMES[layer.role]}**` : ROLE_NAMES[layer.role];
  return `${role} ${value}${at ? ` in ${link(placeLabel(at, files), at)}` : ""}`;
}

function sectionMarkdown(key: KeyPath, section: Section): string {
  const { declared } = section;
  const full = sectionLines(section, false);
  const lines = full.length > SECTION_LINES ? sectionLines(section, true) : full;
  const hidden = lines.length - SECTION_LINES;
  const shown = hidden > 1 ? [...lines.slice(0, SECTION_LINES), `  # … and ${hidden} more`] : lines;
  return blocks(
    codeBlock([`${key.join(".")}:${lines.length ? "" : " {}"}`, ...shown].join("\n"), "yaml"),
    section.doc && prose(section.doc),
    section.newAllowed && "A config may add keys to this section.",
    declared && `Each key here takes ${declared.subclass ? "a subclass" : "an instance"} of ${code(declared.type)}.`,
    callbacksMarkdown(section),
    section.open && `This section may have more keys, because ${text(section.open.reason.replace(/\.$/, ""))}.`,
    section.definedAt && `Defined in ${link(placeLabel(section.definedAt), section.definedAt)}`,
  );
}

export function callbacksMarkdown({ callbacks = [] }: Section): string | undefined {
  const lines = callbacks.map(({ role, name, at }) => `${role} ${at ? link(name, at) : code(name)}`);
  return lines.length > 0 ? blocks("After loading (validators and hooks are not run here):", bullets(lines)) : undefined;
}

function isSetByConfig(entry: Entry): boolean {
  return entry.kind === "leaf" ? entry.history.at(-1)?.role !== "default" : [...entry.children.values()].some(isSetByConfig);
}

/** What configs set comes first, so that it survives a cut. `brief` leaves out the defaults of sub-sections. */
function sectionLines(section: Section, brief: boolean, depth = 1): string[] {
  const indent = "  ".repeat(depth);
  const set = [...section.children].filter(([, entry]) => isSetByConfig(entry));
  const unset = [...section.children].filter(([, entry]) => !isSetByConfig(entry));
  return (brief && depth > 1 ? set : [...set, ...unset]).flatMap(([name, entry]) => {
    if (entry.kind === "leaf")
      return [`${indent}${name}: ${valueLabel(entry.value, SECTION_VALUE_LIMIT)}${originComment(entry)}`];
    const inner = sectionLines(entry, brief, depth + 1);
    if (inner.length === 0) return [`${indent}${name}: ${entry.children.size > 0 ? "{…}" : "{}"}`];
    const left = brief ? [...entry.children.values()].filter((child) => !isSetByConfig(child)).length : 0;
    return [`${indent}${name}:${left > 0 ? `  # and ${counted(left, "default")}` : ""}`, ...inner];
  });
}

function originComment(leaf: Leaf): string {
  const { role, keyAt } = leaf.history[leaf.history.length - 1];
  return role === "default" ? "" : `  # ${role === "base" && keyAt ? placeLabel(keyAt) : ROLE_NAMES[role]}`;
}
