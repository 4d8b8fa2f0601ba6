import type { Diagnostic } from "vscode-languageserver";
import { parseAllDocuments } from "yaml";
import type { FindingCode } from "./diagnostics/finding";

const SYNTAX: FindingCode = "yaml-syntax";
const DUPLICATE: FindingCode = "duplicate-key";

/**
 * Leaves out what yaml-language-server reports too. It parses with the `yaml` package, so we ask that package.
 * What only PyYAML refuses, such as a second document, stays.
 */
export function withoutYamlServerErrors(diagnostics: Diagnostic[], text: string): Diagnostic[] {
  if (!diagnostics.some(({ code }) => code === SYNTAX || code === DUPLICATE)) return diagnostics;
  const errors = parseAllDocuments(text, { prettyErrors: false }).flatMap((document) => document.errors);
  const reported = new Set<Diagnostic["code"]>(errors.map(({ code }) => (code === "DUPLICATE_KEY" ? DUPLICATE : SYNTAX)));
  return diagnostics.filter(({ code }) => !reported.has(code));
}
