import type { Leaf, Section } from "../../../dialects/tree";
import { parsePython, release, type Syntax } from "../../../python/syntax";
import { literal } from "../fieldText";

function commentBody(line: string): string {
  return line.replace(/^\s*#+:?/, "").trim();
}

/** The comment beside a statement, or else the comment lines right above it. */
function docOf(statement: Syntax, lines: string[]): string | undefined {
  const { start, end } = statement.range;
  const beside = lines[end.line].slice(end.character).trim();
  if (beside.startsWith("#")) return commentBody(beside);
  let first = start.line;
  while (first > 0 && /^#(?!!|.*coding[:=])/.test(lines[first - 1])) first--;
  return lines.slice(first, start.line).map(commentBody).join(" ") || undefined;
}

/**
 * The public names that a script's top level sets to literals and to nothing else.
 * with_constants.py replaces exactly these statements.
 */
export function readConstants(file: string, text: string): Section {
  const module = parsePython(text);
  const lines = text.split("\n");
  const constants = new Map<string, Leaf>();
  const computed = new Set<string>();
  for (const statement of module.children) {
    const assignment = statement.type === "expression_statement" ? statement.children[0] : statement;
    const [name, source] = assignment?.type === "assignment" ? [assignment.field("left"), assignment.field("right")] : [];
    if (name?.type !== "identifier" || !source || name.text.startsWith("_")) continue;
    const value = literal(source.text);
    if (!value) {
      computed.add(name.text);
      continue;
    }
    const layer = { role: "default", value, keyAt: { file, range: name.range }, valueAt: { file, range: source.range } } as const;
    constants.set(name.text, { kind: "leaf", value, history: [layer], doc: docOf(statement, lines) });
  }
  release(module);
  return { kind: "section", children: new Map([...constants].filter(([name]) => !computed.has(name))) };
}
