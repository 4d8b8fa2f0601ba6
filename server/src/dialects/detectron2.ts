import type { Location } from "../base/location";
import { display } from "../python/repr";
import { downgrade, LATEST_VERSION, upgrade } from "./detectron2Versions";
import { type Draft, type DraftEntry, draftValue, lastMention } from "./draft";
import { fvcoreChainRules } from "./fvcore";
import { type MergeContext, mergeInto } from "./merge";
import type { Section } from "./tree";
import { yacsFamily } from "./yacsFamily";

export const detectron2 = yacsFamily({
  id: "detectron2",
  title: "detectron2",
  chainRules: fvcoreChainRules,
  merge: mergeByVersion,
});

/** An old config is merged into defaults that were turned back to its version, and the result is brought up to date. */
function mergeByVersion(section: Section, draft: Draft, context: MergeContext): Section {
  const found = statedVersion(draft, context) ?? guessedVersion(draft);
  if (!found || found.version === LATEST_VERSION) return mergeInto(section, draft, context);
  const stated = draft.get("VERSION");
  if (stated && draftValue(stated).kind === "none") {
    const message = `An old config cannot be upgraded while VERSION is blank. Set it to ${found.version}.`;
    context.problems.push({ code: "config-version", severity: "error", message, at: lastMention(stated).source.keyAt });
  }
  const message = `${found.evidence}, so detectron2 reads this as a version ${found.version} config and renames its old keys.`;
  context.problems.push({ code: "config-version", severity: "warning", message, at: found.at });
  return upgrade(mergeInto(downgrade(section, found.version), draft, context), found.version, section);
}

interface FoundVersion {
  version: number;
  evidence: string;
  at: Location;
}

function statedVersion(draft: Draft, { problems }: MergeContext): FoundVersion | undefined {
  const entry = draft.get("VERSION");
  const value = entry && draftValue(entry);
  if (!entry || !value || value.kind === "none") return undefined;
  const { at } = lastMention(entry).source.value;
  const isSupported = value.kind === "int" && value.value >= 0 && value.value <= LATEST_VERSION;
  // The merge reports other types. A string would pass there, but is compared before it is decoded.
  if (!isSupported && (value.kind === "int" || value.kind === "str")) {
    const message = `detectron2 reads versions 0 to ${LATEST_VERSION}, but VERSION is ${display(value)}.`;
    problems.push({ code: "config-version", severity: "error", message, at });
  }
  return { version: isSupported ? Number(value.value) : LATEST_VERSION, evidence: `VERSION is ${display(value)}`, at };
}

function guessedVersion(draft: Draft): FoundVersion | undefined {
  const find = (section: string, name: string): DraftEntry | undefined => draft.get(section)?.children?.get(name);
  const oldKey = find("MODEL", "WEIGHT") ?? find("TEST", "AUG_ON");
  if (!oldKey) return undefined;
  const { name, keyAt } = lastMention(oldKey).source;
  return { version: 1, evidence: `There is no VERSION, and ${name} is an old key`, at: keyAt };
}
