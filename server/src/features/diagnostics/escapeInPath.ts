import type { Location } from "../../base/location";
import type { PyValue } from "../../python/data";
import { singleQuoted } from "../yamlEdits";
import { type Finding, type Fix, fixWith } from "./finding";
import type { OwnValue } from "./ownValues";
import type { Subject } from "./subject";

const CHARACTER_NAMES: Record<string, string | undefined> = { "\n": "a newline", "\t": "a tab", "\r": "a carriage return" };
const UNPRINTABLE = /[\p{Cc}\u00a0\u2028\u2029]/gu;
const WINDOWS_START = /(^|["'])([A-Za-z]:\\|\.{1,2}\\\w|\\\\\w)/;
const FILE_NAME_END = /\w\\[\w-]+\.[A-Za-z]\w{0,4}["']/;
const PATH_KEY = /(path|dir|folder|root|file|weights?|ckpt|checkpoint)s?$/i;

/** A Windows path whose backslashes were read as escapes: by YAML in double quotes, or by Python in an evaluated string. */
export function escapeInPath({ key, leaf, node, source, isElement }: OwnValue): Finding[] {
  if (node.value.kind !== "str" || !source.includes("\\")) return [];
  const byYaml = /^".*"$/.test(source) && stringsIn(node.value).some((text) => text.match(UNPRINTABLE));
  const byPython = !byYaml && !isElement && !/^["|>*!]/.test(source);
  const damaged =
    byYaml || byPython
      ? stringsIn(byYaml ? node.value : leaf.value)
          .join("")
          .match(UNPRINTABLE)
      : null;
  if (!damaged || !looksLikePath(source, key[key.length - 1])) return [];
  const names = new Set(damaged.map((character) => CHARACTER_NAMES[character] ?? "a control character"));
  const cause = byYaml ? "In double quotes" : "This is evaluated as Python, where";
  const title = byYaml ? "Use single quotes" : "Double the backslashes";
  const edit = { range: node.at.range, newText: byYaml ? literally(source) : source.replace(/\\\\?/g, "\\\\") };
  return [
    {
      code: "escape-in-path",
      severity: "warning",
      message: `${cause} a backslash starts an escape, so this path loads with ${[...names].join(" and ")} in it.`,
      at: node.at,
      fixes: () => fixWith(title, edit, { safe: WINDOWS_START.test(source), preferred: true }),
    },
  ];
}

/** The same slip is a syntax error where the escape does not exist, as in "D:\data". */
export function quotedPathFixes(subject: Subject, at: Location): Fix[] {
  const { line } = at.range.start;
  const content = subject.textIn({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  const edits = [...content.matchAll(/(?<=(?:: |- |[[,]) *)"[^"\n]*\\[^"\n]*"/g)]
    .filter(([quoted]) => looksLikePath(quoted, /(\w+)\s*:/.exec(content)?.[1] ?? ""))
    .map(({ 0: quoted, index }) => ({
      range: { start: { line, character: index }, end: { line, character: index + quoted.length } },
      newText: literally(quoted),
    }));
  return subject.isYaml && edits.length > 0 ? [{ title: "Use single quotes", edits, preferred: true }] : [];
}

function looksLikePath(source: string, keyName: string): boolean {
  return WINDOWS_START.test(source) || FILE_NAME_END.test(source) || (PATH_KEY.test(keyName) && /\w\\\w/.test(source));
}

/** A doubled backslash was escaped on purpose, except for the pair that starts a network path. */
function literally(doubleQuoted: string): string {
  const inner = doubleQuoted.slice(1, -1);
  return singleQuoted(inner.replace(/\\\\/g, (pair, offset: number) => (offset === 0 && inner[2] !== "\\" ? pair : "\\")));
}

function stringsIn(value: PyValue): string[] {
  if (value.kind === "str") return [value.value];
  return value.kind === "list" || value.kind === "tuple" ? value.items.flatMap(stringsIn) : [];
}
