import { type Finding, fixWith } from "./finding";
import { rekey, removalFix } from "./keyFixes";
import type { ProblemOf, Subject } from "./subject";

export function renamedKey(subject: Subject, { code, severity, message, at, key, to }: ProblemOf<"renamed-key">): Finding {
  // A note on the rename usually says that the value must change too.
  const safe = !subject.loader.renamedKeys.get(key.join("."))?.message;
  return {
    code,
    severity,
    message,
    at,
    fixes: () => [
      ...fixWith(`Rename to ${to}`, rekey(subject, at, key, to.split(".")), { safe, preferred: true }),
      ...removalFix(subject, at, key),
    ],
  };
}

export function deprecatedKey(subject: Subject, { code, severity, message, at, key }: ProblemOf<"deprecated-key">): Finding {
  return { code, severity, message, at, fixes: () => removalFix(subject, at, key, { safe: true }) };
}
