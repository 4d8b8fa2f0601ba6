import type { Finding, Fix } from "./finding";
import type { Subject } from "./subject";

const DIRECTIVE = /#\s*cfgnode:\s*ignore(-file)?(?:\[([^\]]*)\]|(?=\s|$))/;

/** Drops the warnings and hints that a comment or the setting silences. An error stops the run, so it always shows. */
export function withoutSilenced(subject: Pick<Subject, "project" | "text">, findings: Finding[]): Finding[] {
  const directives = directivesIn(subject.text);
  return findings.filter(({ severity, code, at }) => {
    if (severity === "error") return true;
    if (subject.project.settings.ignoredWarnings.includes(code)) return false;
    const inReach = directives.filter(({ line }) => line === undefined || line === at.range.start.line);
    return !inReach.some(({ codes }) => codes === undefined || codes.includes(code));
  });
}

/** A comment alone on its line speaks for the next line that is no comment. `line` is absent for the whole file. */
function directivesIn(text: string): { line?: number; codes?: string[] }[] {
  if (!text.includes("cfgnode:")) return [];
  const lines = text.split(/\r?\n/);
  return lines.flatMap((content, index) => {
    const match = DIRECTIVE.exec(content);
    if (!match) return [];
    const codes = match[2]?.split(",").map((code) => code.trim());
    const next = lines.findIndex((other, number) => number >= index && !/^\s*(#|$)/.test(other));
    return match[1] ? [{ codes }] : [index, next].map((line) => ({ line, codes }));
  });
}

export function silencingFix(subject: Pick<Subject, "text">, { code, at, severity }: Finding): Fix[] {
  if (severity !== "warning" || /\.json$/i.test(at.file)) return [];
  const start = { line: at.range.start.line, character: 0 };
  const content = subject.text.split(/\r\n?|\n/)[start.line] ?? "";
  const newText = `${/^[ \t]*/.exec(content)?.[0]}# cfgnode: ignore[${code}]${subject.text.includes("\r\n") ? "\r\n" : "\n"}`;
  return [{ title: `Ignore ${code} on this line`, edits: [{ range: { start, end: start }, newText }] }];
}
