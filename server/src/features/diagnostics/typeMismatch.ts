import type { Location } from "../../base/location";
import type { PyValue } from "../../python/data";
import { display } from "../../python/repr";
import type { SourceEntry } from "../../python/source";
import { replaceValue } from "../yamlEdits";
import { type Finding, type Fix, fixWith } from "./finding";
import { removalFix } from "./keyFixes";
import { asYamlFloat, isDecimal } from "./literals";
import { sentences } from "./spelling";
import type { ProblemOf, Subject } from "./subject";
import { valueMeant } from "./valueMeant";

type Mismatch = ProblemOf<"type-mismatch">;

interface Correction {
  text: string;
  safe: boolean;
}

export function typeMismatch(subject: Subject, problem: Mismatch): Finding {
  const { code, severity, message, at, keyAt, expected, actual } = problem;
  const definedAt = expected.kind === "leaf" ? expected.history.at(-1)?.keyAt : expected.definedAt;
  const related = definedAt && [{ message: `${problem.key.join(".")} gets its type here`, at: definedAt }];
  const finding = { code, severity, message, at, related };
  if (!keyAt) return finding;
  if (expected.kind === "section" && actual.kind === "none") {
    return { ...finding, fixes: () => emptySectionFixes(subject, problem, keyAt) };
  }
  const written = subject.writtenAt(keyAt);
  if (keyAt.file !== subject.file) return finding;
  if (!subject.isYaml) return { ...finding, ...respelledNumber(subject, problem) };
  if (!written) return finding;
  if (expected.kind === "section") return { ...finding, ...missingSpace(subject, problem, written) };
  const correction = correctionOf(subject, expected.value, actual, written);
  if (!correction) return finding;
  const { text, safe } = correction;
  return {
    ...finding,
    message: sentences(message, `Write ${text} instead.`),
    fixes: () => fixWith(`Change to ${text}`, replaceValue(subject.text, keyAt.range.start, text), { safe, preferred: true }),
  };
}

function correctionOf(subject: Subject, expected: PyValue, actual: PyValue, { value }: SourceEntry): Correction | undefined {
  if (value.kind === "mapping" || !value.written || value.written.style === "alias" || value.written.tag) return undefined;
  const scalar = value.items ? undefined : value.value.kind === "str" ? value.value.value : value.written.text;
  const meant = valueMeant(expected, actual, scalar);
  if (!meant) return undefined;
  const keepsDigits = meant.value.kind === "float" && scalar !== undefined && isDecimal(scalar);
  const text = keepsDigits ? asYamlFloat(scalar) : subject.dialect.writeValue(meant.value);
  return text === undefined ? undefined : { text, safe: meant.certain };
}

/** Python and JSON spell numbers alike. */
function respelledNumber(subject: Subject, { message, at: { range }, expected, actual }: Mismatch): Partial<Finding> {
  const source = subject.textIn(range);
  const takesNumber = expected.kind === "leaf" && (expected.value.kind === "int" || expected.value.kind === "float");
  const meant = takesNumber && isDecimal(source) ? valueMeant(expected.value, actual, source) : undefined;
  if (!meant) return {};
  const newText = display(meant.value);
  return {
    message: sentences(message, `Write ${newText} instead.`),
    fixes: () => fixWith(`Change to ${newText}`, { range, newText }, { safe: true, preferred: true }),
  };
}

function emptySectionFixes(subject: Subject, { key }: Mismatch, keyAt: Location): Fix[] {
  if (!subject.isYaml) return [];
  return [
    ...removalFix(subject, keyAt, key, { preferred: true }),
    ...fixWith("Make it an empty section: {}", replaceValue(subject.text, keyAt.range.start, "{}")),
  ];
}

/** `LR:0.1` or `LR = 0.1` alone under a header is one string to YAML. */
function missingSpace(subject: Subject, { message, expected }: Mismatch, { keyAt, value }: SourceEntry): Partial<Finding> {
  const { range } = value.at;
  if (expected.kind !== "section" || range.start.line === keyAt.range.start.line) return {};
  const source = subject.textIn(range);
  const newText = source.replace(/^([ \t]*)(\w+)(?::(?=\S)|[ \t]*=[ \t]*)/gm, (all, indent: string, name: string) =>
    expected.children.has(name) ? `${indent}${name}: ` : all,
  );
  if (newText === source) return {};
  return {
    message: sentences(message, "YAML needs a colon and a space after a key."),
    fixes: () => fixWith("Write a colon and a space after the key", { range, newText }, { safe: true }),
  };
}
