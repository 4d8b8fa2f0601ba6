import type { Interpreter } from "../interpreter/interpreter";
import { LONGEST_VALUE } from "../interpreter/limits";
import { exactElements } from "../interpreter/loops";
import { lift } from "../runtime/join";
import { type Args, Sequence, type Value, allArguments, list, tuple } from "../runtime/values";
import { braceFormat } from "./format";

const RETURNS_TEXT = /^(format|join|replace|[lr]?strip|lower|upper)$/;

function strip(text: string, side: string, characters: string | undefined): string {
  const goes = (character: string): boolean => (characters === undefined ? /\s/.test(character) : characters.includes(character));
  let [start, end] = [0, text.length];
  while (side !== "r" && start < end && goes(text[start])) start++;
  while (side !== "l" && start < end && goes(text[end - 1])) end--;
  return text.slice(start, end);
}

function split(text: string, separator: string | undefined, limit: Value | undefined, fromRight: boolean): Value | undefined {
  if (separator === undefined) return limit === undefined ? list(text.split(/\s+/).filter(Boolean)) : undefined;
  const parts = text.split(separator);
  const cuts = typeof limit === "bigint" && limit >= 0n ? Math.min(Number(limit), parts.length - 1) : parts.length - 1;
  if (!fromRight) return list([...parts.slice(0, cuts), parts.slice(cuts).join(separator)]);
  return list([parts.slice(0, parts.length - cuts).join(separator), ...parts.slice(parts.length - cuts)]);
}

function partition(text: string, separator: string, fromRight: boolean): Value {
  const index = fromRight ? text.lastIndexOf(separator) : text.indexOf(separator);
  if (index < 0) return tuple(fromRight ? ["", "", text] : [text, "", ""]);
  return tuple([text.slice(0, index), separator, text.slice(index + separator.length)]);
}

function knownMethod(py: Interpreter, text: string, name: string, values: Value[]): Value | undefined {
  const [first, second] = values.map((value) => (typeof value === "string" ? value : undefined));
  const affixes = values[0] instanceof Sequence ? values[0].items : values;
  switch (name) {
    case "lower":
      return text.toLowerCase();
    case "upper":
      return text.toUpperCase();
    case "capitalize":
      return text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase();
    case "isupper":
      return text === text.toUpperCase() && text !== text.toLowerCase();
    case "isdigit":
      return /^\d+$/.test(text);
    case "strip":
      return strip(text, "", first);
    case "lstrip":
    case "rstrip":
      return strip(text, name[0], first);
    case "split":
    case "rsplit":
      return split(text, first, values[1], name === "rsplit");
    case "startswith":
    case "endswith": {
      if (values.length > 1 || !affixes.every((affix) => typeof affix === "string")) return undefined;
      return affixes.some((affix) => (name === "startswith" ? text.startsWith(affix) : text.endsWith(affix)));
    }
    case "join": {
      const parts = exactElements(py, values[0]);
      if (!parts?.every((part) => typeof part === "string")) return undefined;
      return parts.reduce((length, part) => length + part.length + text.length, 0) <= LONGEST_VALUE
        ? parts.join(text)
        : undefined;
    }
  }
  if (!first) return undefined;
  switch (name) {
    case "replace":
      return second === undefined || values.length > 2 || text.length * second.length > LONGEST_VALUE
        ? undefined
        : text.split(first).join(second);
    case "partition":
    case "rpartition":
      return partition(text, first, name === "rpartition");
    case "removeprefix":
      return text.startsWith(first) ? text.slice(first.length) : text;
    case "removesuffix":
      return text.endsWith(first) ? text.slice(0, -first.length) : text;
    case "find":
      return values.length > 1 ? undefined : BigInt(text.indexOf(first));
    case "rfind":
      return values.length > 1 ? undefined : BigInt(text.lastIndexOf(first));
    default:
      return undefined;
  }
}

export function stringMethod(py: Interpreter, text: string, name: string, args: Args): Value {
  const compute = (known: Value[]): Value | undefined => {
    if (name !== "format") return args.named.size ? undefined : knownMethod(py, text, name, known);
    const named = [...args.named.keys()].map((key, index) => [key, known[args.positional.length + index]] as const);
    const result = braceFormat(text, known, new Map(named));
    return result !== undefined && result.length <= LONGEST_VALUE ? result : undefined;
  };
  return lift(allArguments(args), compute, RETURNS_TEXT.test(name) ? "str" : undefined);
}
