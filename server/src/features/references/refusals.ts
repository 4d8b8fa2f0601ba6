// Why a key cannot be renamed, or not to that name.
import { inheritanceOf } from "../../dialects";
import { entryAt, type KeyPath, leavesOf } from "../../dialects/tree";
import { isInside } from "../../project/nearness";
import type { Project } from "../../project/project";
import { pathLabel, placeLabel } from "../labels";
import type { Family } from "../python/families";
import { placeOf } from "../python/hover";
import type { Meanings } from "../python/meanings";
import { chainsIn, filesMentioning } from "../python/scan";
import { NODE_MEMBERS } from "../python/scan/names";
import { definitionsOf, isSameKey, type Place, placesOf } from "./places";

const KEYWORDS = new Set(
  `False None True and as assert async await break class continue def del elif else except finally for from global if import in
  is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/),
);
const NOT_TEXT_IN_YAML = /^(?:yes|Yes|YES|no|No|NO|true|TRUE|false|FALSE|on|On|ON|off|Off|OFF|null|Null|NULL)$/;

export function isInWorkspace({ root }: Project, file: string): boolean {
  return isInside(file, root) && !/[\\/](?:site|dist)-packages[\\/]/.test(file.slice(root.length));
}

export function refusalOfKey(meanings: Meanings, family: Family, key: KeyPath, places: readonly Place[]): string | undefined {
  const { project } = meanings;
  const dotted = key.join(".");
  const defining = definitionsOf(family, key).map(({ file }) => file);
  const outside = defining.find((file) => !isInWorkspace(project, file)) ?? libraryUsing(meanings, family, key);
  if (outside) return `${dotted} cannot be renamed: it is defined outside the workspace, in ${pathLabel(project.root, outside)}.`;
  const computed = places.find(({ isDefinition, doubt }) => isDefinition && doubt === "computed");
  return computed && `${dotted} cannot be renamed: its name is computed, at ${placeLabel(computed.at)}.`;
}

/** The workspace may only give another default to a key that a library defines. */
function libraryUsing(meanings: Meanings, family: Family, key: KeyPath): string | undefined {
  const { project } = meanings;
  const defining = new Set([family.home, ...[...leavesOf(family.root)].flatMap(([, leaf]) => placeOf(leaf)?.file ?? [])]);
  const outside = [...defining].filter((file) => file.endsWith(".py") && !isInWorkspace(project, file));
  return filesMentioning(project.files, outside, key[key.length - 1]).find((file) =>
    chainsIn(project.files, file).some((chain) => isSameKey(meanings.of(file, chain)?.key ?? [], key)),
  );
}

export function refusalOfName(meanings: Meanings, family: Family, key: KeyPath, name: string): string | undefined {
  if (name.includes(".")) return "Give the last name alone. A rename does not move a key to another section.";
  if (!/^[A-Za-z_]\w*$/.test(name)) {
    return `"${name}" cannot name a key. Use letters, digits and underscores, and do not start with a digit.`;
  }
  if (KEYWORDS.has(name)) return `${name} is a Python keyword, so code could not read the key as an attribute.`;
  if (NOT_TEXT_IN_YAML.test(name)) return `YAML does not read ${name} as text, so configs could not set the key.`;
  if (NODE_MEMBERS.has(name)) return `Every config node has an attribute called ${name}, which would hide the key.`;
  const renamed = [...key.slice(0, -1), name];
  const dotted = renamed.join(".");
  const loaders = family.variants.map(({ loader }) => loader);
  if (loaders.some((loader) => inheritanceOf(loader)?.key === dotted)) return `${name} is the key that names a config's bases.`;
  if (entryAt(family.root, renamed)) return `${dotted} already exists.`;
  if (loaders.some(({ deprecatedKeys, renamedKeys }) => deprecatedKeys.has(dotted) || renamedKeys.has(dotted))) {
    return `${dotted} is registered as a deprecated or renamed key.`;
  }
  const taken = placesOf(meanings, family, renamed).find(({ doubt }) => !doubt);
  return taken && `${dotted} is already in use, at ${placeLabel(taken.at)}.`;
}
