import type { PyValue } from "../python/data";
import { setOf } from "../python/equality";
import type { YamlProblem } from "./problem";
import { SCALAR_TYPES } from "./scalars";

export type Evaluate = (expression: string) => PyValue;

/** Why PyYAML raises on a node. */
export type Rejection = Pick<YamlProblem, "code" | "message" | "refusedTag">;

const STANDARD_PREFIX = "tag:yaml.org,2002:";
const PYTHON_SYNONYMS = new Map(
  Object.entries({
    none: "null",
    bool: "bool",
    str: "str",
    unicode: "str",
    bytes: "binary",
    int: "int",
    long: "int",
    float: "float",
    list: "seq",
    dict: "map",
    tuple: "tuple",
  }).map(([name, type]) => [`python/${name}`, type]),
);
const PYTHON_OBJECT = /^python\/(?:complex$|(?:name|module|object|object\/new|object\/apply):)/;
const EVAL = /^python\/object\/apply:(?:builtins\.)?eval$/;

/** `int` for `!!int`. Any other tag keeps a leading `!`. */
export function tagType(tag: string): string {
  return tag.startsWith(STANDARD_PREFIX) ? tag.slice(STANDARD_PREFIX.length) : `!${tag}`;
}

/**
 * What PyYAML builds for a node of this type. `content` is a str, a list or a dict, and `text` is the node's source.
 * Without `evaluate` this is the safe loader.
 */
export function applyType(type: string, content: PyValue, text: string, evaluate?: Evaluate): PyValue | Rejection {
  const synonym = PYTHON_SYNONYMS.get(type);
  if (!synonym && !PYTHON_OBJECT.test(type)) return standardValue(type, content);
  if (!evaluate) return { code: "unsafe-tag", message: `This loader reads safe YAML only, so the tag !!${type} does not load.` };
  if (synonym === "tuple" && content.kind === "list") return { kind: "tuple", items: content.items };
  if (synonym) return synonym === "tuple" ? invalid("tuple") : standardValue(synonym, content);
  const [expression, ...others] = content.kind === "list" ? content.items : [];
  return EVAL.test(type) && expression?.kind === "str" && others.length === 0
    ? evaluate(expression.value)
    : { kind: "unknown", text };
}

function standardValue(type: string, content: PyValue): PyValue | Rejection {
  const scalar = SCALAR_TYPES.get(type);
  if (scalar) return (content.kind === "str" ? scalar(content.value) : undefined) ?? invalid(type);
  switch (type) {
    case "seq":
      return content.kind === "list" ? content : invalid(type);
    case "map":
      return content.kind === "dict" ? content : invalid(type);
    case "set":
      return content.kind === "dict" ? setOf(content.entries.map(([key]) => key)) : invalid(type);
    case "omap":
    case "pairs":
      return pairsValue(content) ?? invalid(type);
    case "merge":
    case "value":
      return { code: "invalid-value", message: "This sign has a meaning in YAML. As a value it needs quotes." };
    default:
      return { code: "unsafe-tag", message: "PyYAML does not know this tag." };
  }
}

function pairsValue(content: PyValue): PyValue | undefined {
  if (content.kind !== "list") return undefined;
  const pairs = content.items.flatMap((item) => (item.kind === "dict" && item.entries.length === 1 ? item.entries : []));
  if (pairs.length < content.items.length) return undefined;
  return { kind: "list", items: pairs.map((items) => ({ kind: "tuple", items })) };
}

function invalid(type: string): Rejection {
  return { code: "invalid-value", message: `YAML reads this as !!${type}, and it is not a valid one.` };
}
