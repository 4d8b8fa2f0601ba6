import { inheritanceOf } from "../../dialects";
import type { KeyPath, Layer } from "../../dialects/tree";
import { sameValue } from "../../python/equality";
import { valueLabel } from "../labels";
import type { Finding } from "./finding";
import { removalFix } from "./keyFixes";
import type { OwnEntry, Subject } from "./subject";

/** Lines that set a key to the value it would have anyway. */
export function redundantOverrides(subject: Subject): Finding[] {
  if (!basesAreSound(subject)) return [];
  const findings: Finding[] = [];
  for (const entry of subject.ownEntries()) {
    const { key, source, resolved } = entry;
    if (resolved?.kind !== "leaf" || !onlySetsItsKey(entry)) continue;
    const [inherited, own] = [resolved.history.at(-2), resolved.history.at(-1)];
    if (!inherited || own?.role !== "file" || !isRedundant(subject, key, inherited, own)) continue;
    const range = { start: source.keyAt.range.start, end: source.value.at.range.end };
    const origin = inherited.role === "default" ? "the default" : `the value from ${subject.label(inherited.keyAt?.file ?? "")}`;
    findings.push({
      code: "redundant-override",
      severity: "hint",
      message: `${key.join(".")} is already ${valueLabel(own.value, 60)}, ${origin}.`,
      at: { file: subject.file, range },
      related: inherited.keyAt && [{ message: "It is set here", at: inherited.keyAt }],
      fixes: () => removalFix(subject, source.keyAt, key, { preferred: true }),
    });
  }
  return findings;
}

/** What is inherited is not known while a base is missing or broken. */
function basesAreSound({ resolution: { chain, problems }, file }: Subject): boolean {
  const read = new Set<string | undefined>(chain.map((member) => member.file));
  const allRead = chain.every(({ bases }) => bases.every((base) => read.has(base.file)));
  return allRead && !problems.some(({ code, at }) => code === "invalid-base" || (at.file !== file && code === "yaml-syntax"));
}

/** A line may also feed an alias, or override an earlier line of the same key or what `<<` brings in. */
function onlySetsItsKey({ source: { name, value }, mapping, isShared }: OwnEntry): boolean {
  const { written } = value;
  if (isShared || !written || written.style === "alias" || written.anchor || written.tag) return false;
  return !mapping.shadowed?.some((earlier) => earlier.name === name) && !mapping.written?.text.includes("<<");
}

function isRedundant({ loader, dialect }: Subject, key: KeyPath, inherited: Layer, own: Layer): boolean {
  if (!sameValue(own.value, inherited.value)) return false;
  const steersLoading = key[0] === inheritanceOf(loader)?.key || (key[0] === "VERSION" && dialect.id === "detectron2");
  if (steersLoading) return false;
  // A file that is merged after another may restate a default in order to undo that one.
  return inherited.role !== "default" || loader.inputIndex === 0;
}
