import { type Location, startOfFile } from "../../base/location";
import type { BaseLink } from "../../dialects/dialect";
import type { Finding } from "./finding";
import type { Subject } from "./subject";

/** Errors that lie in other files, as one finding on each line of this file that leads to some. */
export function baseErrors(subject: Subject, errors: Finding[]): Finding[] {
  const links = basesOf(subject, subject.file);
  const byLink = new Map<BaseLink | undefined, Finding[]>();
  for (const error of errors) {
    const link = links.find(({ file }) => leadsTo(subject, file, error.at.file, new Set([subject.file])));
    byLink.set(link, [...(byLink.get(link) ?? []), error]);
  }
  return [...byLink].map(([link, group]) => summary(subject, link?.at ?? startOfFile(subject.file), group));
}

function summary(subject: Subject, at: Location, errors: Finding[]): Finding {
  const [first] = errors;
  const more = errors.length > 1 ? ` (and ${errors.length - 1} more)` : "";
  return {
    code: "base-error",
    severity: "error",
    message: `Error in ${subject.label(first.at.file)}, line ${first.at.range.start.line + 1}${more}: ${first.message}`,
    at,
    related: errors.map((error) => ({ message: error.message, at: error.at })),
  };
}

function basesOf({ resolution }: Subject, file: string): BaseLink[] {
  return resolution.chain.find((member) => member.file === file)?.bases ?? [];
}

function leadsTo(subject: Subject, from: string | undefined, target: string, seen: Set<string>): boolean {
  if (from === undefined || seen.has(from)) return false;
  seen.add(from);
  return from === target || basesOf(subject, from).some(({ file }) => leadsTo(subject, file, target, seen));
}
