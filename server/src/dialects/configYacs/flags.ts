// `--model.backbone value`. `to_parser()` converts the word by calling the type of the key's present value on it.
import { type PyValue, typeName } from "../../python/data";
import { sameValue } from "../../python/equality";
import { literalEval } from "../../python/literalEval";
import { display } from "../../python/repr";
import { literalWord } from "../cascade/values";
import type { Override } from "../dialect";
import type { Entry } from "../tree";
import { typePhrase } from "../typeRules";
import type { ConfigYacsLoader } from "./loader";

const INTEGER = /^[-+]?\d+(?:_\d+)*$/;
const FLOAT = /^[-+]?(?:inf(?:inity)?|nan|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)$/i;

/** Undefined where argparse would refuse the word. */
export function convert(word: string, type: string | undefined): PyValue | undefined {
  const number = word.trim().replace(/^\+/, "");
  switch (type) {
    case "str":
      return { kind: "str", value: word };
    case "bool":
      return { kind: "bool", value: word !== "" };
    case "tuple":
      return { kind: "tuple", items: [...word].map((value) => ({ kind: "str", value })) };
    case "int":
      return INTEGER.test(number) ? { kind: "int", value: BigInt(number.replaceAll("_", "")) } : undefined;
    case "float":
      return FLOAT.test(number) ? { kind: "float", value: Number(number.replace(/inf(?:inity)?/i, "Infinity")) } : undefined;
    default:
      return undefined;
  }
}

function likelyWord(value: PyValue): string {
  if (value.kind === "bool") return value.value ? "True" : "";
  if (value.kind === "tuple") return value.items.map(likelyWord).join("");
  return value.kind === "str" ? value.value : display(value);
}

function whyNotTyped(current: PyValue, value: PyValue): string {
  if (current.kind === "none") return "to_parser() cannot convert a word for a key that holds None";
  if (current.kind === "tuple" && value.kind === "tuple") return "to_parser() would split the word into a tuple of characters";
  return `to_parser() makes ${typePhrase(current)} of the word, as the key holds one`;
}

function wordFor(value: PyValue, target: Entry | undefined, { flags }: ConfigYacsLoader): { word: string } | { reason: string } {
  if (flags?.words === "evaluated") {
    const word = literalWord(value);
    return literalEval(word).outcome === "value" ? { word } : { reason: `${word} is not a Python literal` };
  }
  if (target?.kind !== "leaf") return { reason: "to_parser() makes no flag for a new key" };
  const word = likelyWord(value);
  const converted = convert(word, typeName(target.value));
  if (word === "--") return { reason: "argparse drops the word --" };
  return converted && sameValue(converted, value) ? { word } : { reason: whyNotTyped(target.value, value) };
}

/** The words that give a key the value meant, or why there are none. */
export function flagWords({ key, value }: Override, target: Entry | undefined, loader: ConfigYacsLoader): string[] | string {
  const { flags, entry } = loader;
  const flag = `--${key.join(".")}`;
  if (!flags) return "the script makes no flags of its keys";
  if (flag.includes("-", 2)) return "argparse would turn the dashes in the key's name into underscores";
  // A rerun passes a file that sets every key.
  const isInFile =
    entry.inputs[loader.inputIndex]?.argument || (target?.kind === "leaf" && target.history.at(-1)?.role === "file");
  if (flags.mergedFirst && isInFile) return "the script merges the config after its flags";
  const rival = entry.arguments.flatMap((argument) => argument.flags).find((own) => own.startsWith(flag));
  if (rival) return `argparse would take ${flag} for the script's own ${rival}`;
  const result = wordFor(value, target, loader);
  if ("reason" in result) return result.reason;
  return flags.words === "typed" && result.word.startsWith("-") ? [`${flag}=${result.word}`] : [flag, result.word];
}
