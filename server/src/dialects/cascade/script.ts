// Reads a script as `cascade run` does: from its syntax alone, with no name looked up.
import type { Location } from "../../base/location";
import { documentationOf } from "../../python/comments";
import type { PyValue } from "../../python/data";
import { literalEval } from "../../python/literalEval";
import type { SourceEntry } from "../../python/source";
import type { Syntax } from "../../python/syntax";
import type { Problem } from "../problem";
import type { Leaf, Section } from "../tree";
import { whyNotStorable } from "./values";

interface CascadeScript {
  root: Section;
  entries: SourceEntry[];
  /** What makes `cascade run` refuse the script. */
  refusals: Pick<Problem, "message" | "at">[];
}

const CONSTANTS = new Set(["integer", "float", "true", "false", "none", "ellipsis"]);
const CONTAINERS = /^(?:list|tuple|set|dictionary|pair|expression_list|parenthesized_expression|concatenated_string)$/;

function importsConfig({ type, children: [module, ...names] }: Syntax): boolean {
  return type === "import_from_statement" && /^cascade\.base(?:\.config)?$/.test(module.text) && names.some(isConfigImport);
}

const isConfigImport = ({ text }: Syntax): boolean => /^Config\b/.test(text);

/** The top-level classes with a base that is written `Config`. */
export function configClasses(module: Syntax): Syntax[] {
  if (!module.children.some(importsConfig)) return [];
  const definitions = module.children.map((statement) => statement.field("definition") ?? statement);
  return definitions.filter((definition) => definition.field("superclasses")?.children.some(({ text }) => text === "Config"));
}

/** The first part that is neither a constant nor a collection written out. */
function computedPart(value: Syntax): Syntax | undefined {
  if (value.type === "string") return /^r?f/i.test(value.text) ? value : undefined;
  if (CONSTANTS.has(value.type)) return undefined;
  return CONTAINERS.test(value.type) ? value.children.map(computedPart).find(Boolean) : value;
}

function readValue(written: Syntax): { value: PyValue; fault?: Syntax; reason?: string } {
  const result = literalEval(`(${written.text}\n)`);
  const value: PyValue = result.outcome === "value" ? result.value : { kind: "unknown", text: written.text };
  const computed = computedPart(written);
  if (!computed) return { value, fault: written, reason: whyNotStorable(value) };
  const advice =
    computed.type === "unary_operator" ? "not even a sign. It does take a negative number as an override" : "nothing computed";
  return { value, fault: computed, reason: `it takes only plain literals as defaults, ${advice}` };
}

function assignmentsIn(definition: Syntax | undefined): Syntax[] {
  const statements = definition?.field("body")?.children ?? [];
  return statements.flatMap(({ type, children }) =>
    type === "expression_statement" && children[0].type === "assignment" ? children[0] : [],
  );
}

export function readScript(file: string, module: Syntax, lines: readonly string[]): CascadeScript {
  const at = ({ range }: Syntax): Location => ({ file, range });
  const [definition, rival] = configClasses(module);
  const fields = new Map<string, Leaf>();
  const entries = new Map<string, SourceEntry>();
  const refusals: CascadeScript["refusals"] = [];
  const refuse = (code: Syntax, reason: string): void =>
    void refusals.push({ message: `cascade run refuses this: ${reason}.`, at: at(code) });

  if (rival) refuse(rival.field("name") ?? rival, "it takes one Config class in a script");
  const future = module.children.find(({ type }) => type === "future_import_statement");
  if (future) refuse(future, "it puts two lines of its own above the script, and Python wants this import first");
  for (const assignment of assignmentsIn(definition)) {
    const name = assignment.field("left") ?? assignment;
    let written = assignment.field("right");
    while (written?.type === "assignment") written = written.field("right");
    if (name.type !== "identifier" || !written) {
      refuse(name, written ? "each field needs a statement of its own" : "each field needs a default");
      continue;
    }
    const { value, fault = written, reason } = readValue(written);
    if (reason) refuse(fault, reason);
    const [keyAt, valueAt] = [at(name), at(written)];
    const doc = documentationOf(lines, name.range, written.range);
    fields.set(name.text, { kind: "leaf", value, history: [{ role: "default", value, keyAt, valueAt }], doc });
    entries.set(name.text, { name: name.text, keyAt, value: { kind: "value", value, at: valueAt } });
  }
  const className = definition?.field("name");
  return {
    root: { kind: "section", children: fields, definedAt: className && at(className) },
    entries: [...entries.values()],
    refusals,
  };
}
