// Writes one-line YAML that PyYAML's safe loader reads back exactly.
import type { PyValue } from "../python/data";
import { display, floatRepr, hexEscape } from "../python/repr";
import { implicitType } from "./scalars";

const NEEDS_ESCAPE = /(?! )[\p{C}\p{Z}]/u;
const ESCAPED = /["\\]|(?! )[\p{C}\p{Z}]/gu;
const NAMED_ESCAPES: Record<string, string> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t" };
const NOT_PLAIN = /^[-?:,[\]{}#&*!|>'"%@` ]|^\.\.\.|: | #|[ :]$/;
const NOT_PLAIN_IN_FLOW = /[,?:[\]{}]/;

/** The text to put after `KEY: `. Undefined for a value that safe YAML cannot hold, such as a tuple. */
export function yamlValue(value: PyValue, inFlow = false): string | undefined {
  switch (value.kind) {
    case "none":
      return "null";
    case "bool":
    case "int":
      return display(value);
    case "float":
      return yamlFloat(value.value);
    case "str":
      return yamlString(value.value, inFlow);
    case "list":
      return enclose(
        "[",
        value.items.map((item) => yamlValue(item, true)),
        "]",
      );
    case "dict":
      return enclose("{", value.entries.map(flowPair), "}");
    default:
      return undefined;
  }
}

export function yamlKey(name: string): string {
  return yamlString(name, false);
}

/** A `#` comment, which YAML and Python spell alike. Nothing in `text` can end it. */
export function commentText(text: string): string {
  return `# ${text.replace(/[\p{C}\p{Z}]+/gu, " ")}`;
}

function flowPair(pair: readonly PyValue[]): string | undefined {
  const [key, value] = pair.map((part) => yamlValue(part, true));
  return key && value && `${key}: ${value}`;
}

function enclose(open: string, parts: (string | undefined)[], close: string): string | undefined {
  return parts.includes(undefined) ? undefined : open + parts.join(", ") + close;
}

/** PyYAML takes a number for a float only if it has a dot. */
function yamlFloat(value: number): string {
  return floatRepr(value)
    .replace(/inf|nan/, ".$&")
    .replace(/^(-?\d)e/, "$1.0e");
}

function yamlString(text: string, inFlow: boolean): string {
  if (NEEDS_ESCAPE.test(text)) return doubleQuoted(text);
  if (implicitType(text) === "str" && !NOT_PLAIN.test(text) && !(inFlow && NOT_PLAIN_IN_FLOW.test(text))) return text;
  return /["\\]/.test(text) ? `'${text.replaceAll("'", "''")}'` : doubleQuoted(text);
}

function doubleQuoted(text: string): string {
  return `"${text.replace(ESCAPED, (character) => NAMED_ESCAPES[character] ?? hexEscape(character))}"`;
}
