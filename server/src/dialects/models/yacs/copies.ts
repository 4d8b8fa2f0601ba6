import type { Syntax } from "../../../python/syntax";
import type { NodeKind } from "./configNode";

const TYPE_CHECK = /^def _check_and_coerce\w*\([^]*?(?=^def |$(?![^]))/m;
const CONVERTS_NUMBERS = /\(int, float\)|(?:==|\bis) (?:int|float)\b/;

/** detectron2's class and copies of yacs's are known by their methods, so that forks are too. */
export function kindOfCopy(definition: Syntax, moduleText: string): NodeKind | undefined {
  const { text } = definition;
  if (!text.includes("def merge_from_file(")) return undefined;
  if (text.includes("downgrade_config")) return { dialect: "detectron2" };
  if (definition.field("superclasses")?.text !== "(dict)" || !text.includes("def merge_from_list(")) return undefined;
  const code = moduleText.replace(/^[ \t]*#.*/gm, "");
  return {
    dialect: code.includes("_BASE_") ? "fvcore" : "yacs",
    acceptsAnyKey: !code.includes("Non-existent config key"),
    hasOwnTypeRules: !TYPE_CHECK.exec(code)?.[0].includes("raise ") || CONVERTS_NUMBERS.test(code),
  };
}
