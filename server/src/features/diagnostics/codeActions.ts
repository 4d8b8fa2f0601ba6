import type { CodeAction } from "vscode-languageserver";
import { comparePositions, type Range } from "../../base/location";
import type { Project } from "../../project/project";
import { parseYaml } from "../../yaml/parse";
import { toUri } from "../uris";
import { applyEdits, editBetween, layoutOf, removeKey } from "../yamlEdits";
import type { Finding, FindingCode, Fix } from "./finding";
import { findingsOf } from "./findings";
import { silencingFix } from "./silencing";
import { Subject } from "./subject";
import { toDiagnostic } from "./toDiagnostic";

const QUICK_FIX = "quickfix";
const FIX_ALL = "source.fixAll.cfgnode";
const FIX_ALL_TITLE = "Fix all safe problems";

/** Each round costs one resolution of the file. */
const MOST_ROUNDS = 200;

const REMOVE_ALL: Partial<Record<FindingCode, string>> = {
  "unknown-key": "unknown keys",
  "deprecated-key": "deprecated keys",
  "redundant-override": "redundant overrides",
};

/** The fixes for the findings on the lines of `range`. "Fix all" comes as a source action only where `only` asks for it. */
export function codeActions(project: Project, file: string, range: Range, only?: readonly string[]): CodeAction[] {
  const subject = Subject.of(project, file);
  if (!subject) return [];
  return [
    ...((isAsked(QUICK_FIX, only) ?? true) ? quickFixes(subject, range) : []),
    ...(isAsked(FIX_ALL, only) ? fixAll(subject).map((fix) => toAction(subject, fix, FIX_ALL)) : []),
  ];
}

/** The same for a Python file that is not a config. Its fixes never overlap. */
export function actionsInCode(
  source: Pick<Subject, "file" | "text">,
  findings: Finding[],
  range: Range,
  only?: string[],
): CodeAction[] {
  const here = (isAsked(QUICK_FIX, only) ?? true) ? onLines(findings, range) : [];
  const quick = here.flatMap((finding) => actionsFor(source, finding, finding.fixes?.() ?? []));
  const safe = isAsked(FIX_ALL, only)
    ? findings.flatMap((finding) => finding.fixes?.().find((fix) => fix.safe)?.edits ?? [])
    : [];
  return safe.length > 0 ? [...quick, toAction(source, { title: FIX_ALL_TITLE, edits: safe }, FIX_ALL)] : quick;
}

function isAsked(kind: string, only: readonly string[] | undefined): boolean | undefined {
  return only?.some((asked) => `${kind}.`.startsWith(`${asked}.`));
}

function onLines(findings: Finding[], range: Range): Finding[] {
  return findings.filter(({ at }) => at.range.start.line <= range.end.line && range.start.line <= at.range.end.line);
}

function actionsFor(subject: Pick<Subject, "file" | "text">, finding: Finding, fixes: Fix[]): CodeAction[] {
  const diagnostics = [toDiagnostic(finding)];
  return [...fixes, ...silencingFix(subject, finding)].map((fix) => ({ ...toAction(subject, fix, QUICK_FIX), diagnostics }));
}

function quickFixes(subject: Subject, range: Range): CodeAction[] {
  const all = ownFindings(subject);
  const here = onLines(all, range);
  const fixes = here.map((finding) => fixesOf(subject, finding));
  const actions = here.flatMap((finding, index) => actionsFor(subject, finding, fixes[index]));
  const removable = new Set(here.filter((_, index) => fixes[index].some((fix) => fix.removes)).map(({ code }) => code));
  const offersFixAll = fixes.flat().some((fix) => fix.safe) && all.filter(({ severity }) => severity !== "hint").length > 1;
  const wholeFile = [
    ...[...removable].flatMap((code) => removeAll(subject, all, code)),
    ...(offersFixAll ? fixAll(subject) : []),
  ];
  return [...actions, ...wholeFile.map((fix) => toAction(subject, fix, QUICK_FIX))];
}

/** One fix at a time, looking again after each: a fix moves the text, and a renamed key may then have the wrong type. */
function fixAll(original: Subject): Fix[] {
  const title = FIX_ALL_TITLE;
  if (!original.isYaml) {
    // A Python config is evaluated from the project's own text, and its fixes, mere renames, never overlap.
    const edits = [...safeFixes(original)].flatMap((fix) => fix.edits);
    return edits.length > 0 ? [{ title, edits }] : [];
  }
  let subject = original;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const [fix] = safeFixes(subject);
    if (!fix) break;
    subject = subject.withText(applyEdits(subject.text, fix.edits));
  }
  return subject.text === original.text ? [] : [{ title, edits: [editBetween(original.text, subject.text)] }];
}

function* safeFixes(subject: Subject): Generator<Fix> {
  for (const finding of ownFindings(subject)) {
    const fix = finding.severity === "hint" ? undefined : fixesOf(subject, finding).find(({ safe }) => safe);
    if (fix) yield fix;
  }
}

function removeAll(subject: Subject, findings: Finding[], code: FindingCode): Fix[] {
  const starts = findings.filter((finding) => finding.code === code).map(({ at }) => at.range.start);
  if (!REMOVE_ALL[code] || starts.length < 2) return [];
  let text = subject.text;
  // From the bottom up, so that the positions still to come stay true.
  for (const start of starts.filter((each, index) => index === 0 || comparePositions(starts[index - 1], each) !== 0).reverse()) {
    const edit = removeKey(text, start);
    if (edit) text = applyEdits(text, [edit]);
  }
  return [{ title: `Remove all ${starts.length} ${REMOVE_ALL[code]}`, edits: [editBetween(subject.text, text)] }];
}

/** A fix that would turn a file that parses into one that does not is left out. */
function fixesOf(subject: Subject, finding: Finding): Fix[] {
  const fixes = finding.fixes?.() ?? [];
  if (!subject.isYaml || fixes.length === 0 || layoutOf(subject.text).document.errors.length > 0) return fixes;
  return fixes.filter((fix) => fix.file !== undefined || !parseYaml(applyEdits(subject.text, fix.edits)).error);
}

function ownFindings(subject: Subject): Finding[] {
  return findingsOf(subject).filter(({ at }) => at.file === subject.file);
}

function toAction(subject: Pick<Subject, "file">, fix: Fix, kind: string): CodeAction {
  const edit = { changes: { [toUri(fix.file ?? subject.file)]: fix.edits } };
  return { title: fix.title, kind, edit, isPreferred: Boolean(fix.safe || fix.preferred) };
}
