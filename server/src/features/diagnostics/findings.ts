import { comparePositions } from "../../base/location";
import type { Problem } from "../../dialects/problem";
import { badBinding } from "./badBinding";
import { duplicateKeys } from "./duplicateKey";
import { emptyFileFixes } from "./emptyFile";
import { escapeInPath, quotedPathFixes } from "./escapeInPath";
import type { Finding } from "./finding";
import { literalAsString } from "./literalAsString";
import { missingBase } from "./missingBase";
import { missingModuleOpening, missingModules } from "./missingModule";
import { ownValues } from "./ownValues";
import { redundantOverrides } from "./redundantOverride";
import { deprecatedKey, renamedKey } from "./retiredKey";
import { withoutSilenced } from "./silencing";
import type { Subject } from "./subject";
import { surprisingNumber } from "./surprisingNumber";
import { typeMismatch } from "./typeMismatch";
import { unknownKey } from "./unknownKey";

/** All that is wrong in the file, in order, after the errors of its bases. Each finding is where its cause is. */
export function findingsOf(subject: Subject): Finding[] {
  const problems = subject.resolution.problems.filter(({ at, severity }) => at.file === subject.file || severity === "error");
  const findings = [
    ...problems.flatMap((problem) => explain(subject, problem)),
    ...missingModules(
      subject,
      problems.filter((problem) => problem.code === "unverified-key"),
    ),
    ...badBinding(subject),
    ...(subject.isYaml ? yamlWarnings(subject) : []),
  ];
  // What an anchor holds is met again at each alias.
  const distinct = new Map(findings.map((finding) => [JSON.stringify([finding.at, finding.message]), finding]));
  const shown = withoutSilenced(subject, [...distinct.values()]);
  const own = shown.filter(({ at }) => at.file === subject.file);
  own.sort((a, b) => comparePositions(a.at.range.start, b.at.range.start));
  return [...shown.filter(({ at }) => at.file !== subject.file), ...own];
}

function explain(subject: Subject, problem: Problem): Finding[] {
  const { code, severity, message, at } = problem;
  switch (problem.code) {
    case "unverified-key":
      return missingModuleOpening(subject, problem.key) ? [] : [unknownKey(subject, problem)];
    case "unknown-key":
      return [unknownKey(subject, problem)];
    case "type-mismatch":
      return [typeMismatch(subject, problem)];
    case "renamed-key":
      return [renamedKey(subject, problem)];
    case "deprecated-key":
      return [deprecatedKey(subject, problem)];
    case "missing-base":
      return [missingBase(subject, problem)];
    case "yaml-syntax":
      return [{ code, severity, message, at, fixes: () => quotedPathFixes(subject, at) }];
    case "empty-file":
      return [{ code, severity, message, at, fixes: () => emptyFileFixes(subject) }];
    default:
      return [{ code, severity, message, at }];
  }
}

/** What loads, but probably not as meant. A file that does not parse has no meaning to judge. */
function yamlWarnings(subject: Subject): Finding[] {
  const isUnread = ({ code, at }: Problem): boolean => at.file === subject.file && (code === "yaml-syntax" || code === "limit");
  if (subject.resolution.problems.some(isUnread)) return [];
  const values = [...ownValues(subject)];
  return [
    ...duplicateKeys(subject),
    ...values.flatMap((value) => [...literalAsString(subject, value), ...escapeInPath(value), ...surprisingNumber(value)]),
    ...redundantOverrides(subject),
  ];
}
