import { inheritanceOf } from "../../dialects";
import type { KeyPath, Layer } from "../../dialects/tree";
import { sameValue } from "../../python/equality";
import { valueLabel } from "../labels";
import type { Finding } from "./finding";
import { removalFix } from "./keyFixes";
import type { Subject } from "./subject";

/** Lines that set a key to the value it would have anyway. */
export function redundantOverrides(subject: Subject): Finding[] {
  const findings: Finding[] = [];
  for (const { key, source, resolved, isShared } of subject.ownEntries()) {
    const { written } = source.value;
    // A line with an anchor, an alias or a tag does more than restate a value.
    if (resolved?.kind !== "leaf" || isShared || !written || written.style === "alias" || written.anchor || written.tag) continue;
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

function isRedundant({ loader, dialect }: Subject, key: KeyPath, inherited: Layer, own: Layer): boolean {
  if (!sameValue(own.value, inherited.value)) return false;
  // These steer the loading itself.
  if (key.length === 1 && (key[0] === inheritanceOf(loader)?.key || (key[0] === "VERSION" && dialect.id === "detectron2"))) return false;
  // A file that is merged after another may restate a default in order to undo that one.
  return inherited.role !== "default" || loader.inputIndex === 0;
}
