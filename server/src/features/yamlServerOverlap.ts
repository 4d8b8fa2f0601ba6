import type { Diagnostic } from "vscode-languageserver";
import { parseAllDocuments } from "yaml";
import type { FindingCode } from "./diagnostics/finding";

const SYNTAX: FindingCode = "yaml-syntax";

/**
 * Leaves out a syntax error where yaml-language-server reports one. It parses with the `yaml` package, so we ask that package.
 * What only PyYAML refuses, such as a second document, stays.
 */
export function withoutYamlServerErrors(diagnostics: Diagnostic[], text: string): Diagnostic[] {
  const others = diagnostics.filter(({ code }) => code !== SYNTAX);
  if (others.length === diagnostics.length) return diagnostics;
  const isReported = parseAllDocuments(text, { prettyErrors: false, uniqueKeys: false }).some(({ errors }) => errors.length > 0);
  return isReported ? others : diagnostics;
}
