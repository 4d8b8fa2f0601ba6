import type { Project } from "../../project/project";
import { baseErrors } from "./baseError";
import type { Finding } from "./finding";
import { findingsOf } from "./findings";
import { Subject } from "./subject";

export { actionsInCode, codeActions } from "./codeActions";
export type { Finding } from "./finding";
export { toDiagnostic } from "./toDiagnostic";

/** What to show in a file: nothing unless it is a config. An error in a base shows on the line that names the base. */
export function diagnose(project: Project, file: string): Finding[] {
  const subject = Subject.of(project, file);
  if (!subject) return [];
  const findings = findingsOf(subject);
  const elsewhere = findings.filter(({ at }) => at.file !== file);
  return [...baseErrors(subject, elsewhere), ...findings.filter(({ at }) => at.file === file)];
}

/** The same, but an error in a base keeps its own code, file and line. */
export function diagnoseChain(project: Project, file: string): Finding[] {
  const subject = Subject.of(project, file);
  return subject ? findingsOf(subject) : [];
}
