import { entryAt, type KeyPath, type Opening } from "../../dialects/tree";
import type { Finding } from "./finding";
import type { ProblemOf, Subject } from "./subject";

type Unverified = ProblemOf<"unverified-key">;

/** Set where the key's section is open because an import was not found. */
export function missingModuleOpening(subject: Subject, key: KeyPath): Opening | undefined {
  for (let depth = key.length - 1; depth >= 0; depth--) {
    const section = entryAt(subject.schema, key.slice(0, depth));
    if (section?.kind === "section" && section.open) return section.open.missingModule ? section.open : undefined;
  }
  return undefined;
}

/** One finding for each package that was not found, on the first key that it leaves unchecked. */
export function missingModules(subject: Subject, problems: Unverified[]): Finding[] {
  const findings = new Map<string, Finding>();
  for (const { key, at } of problems) {
    const opening = missingModuleOpening(subject, key);
    const name = opening?.missingModule?.replace(/(?<=\w)\..*/, "");
    if (!opening || !name || findings.has(name) || at.file !== subject.file) continue;
    findings.set(name, {
      code: "missing-module",
      severity: "warning",
      at,
      message:
        `The module ${opening.missingModule} was not found, so keys that it may define are not checked. ` +
        "Install it, check out its submodule, or add its folder to PYTHONPATH or to cfgnode.extraPaths.",
      related: opening.at && [{ message: "It is needed here", at: opening.at }],
    });
  }
  return [...findings.values()];
}
