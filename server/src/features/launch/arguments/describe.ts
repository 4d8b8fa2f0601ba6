import type { ScriptInterface } from "../../../dialects/loader";
import type { ArgumentModel } from "../../../protocol/launch";
import type { ScriptArgument } from "../../../python/arguments";
import type { PyValue } from "../../../python/data";
import { display, repr } from "../../../python/repr";
import { quoteWords } from "../shellWords";

const SWITCHES = ["store_true", "store_false", "store_const", "append_const", "boolean_optional"];
const NOT_OFFERED = ["help", "version", "parsers"];

/** Its first long flag, since two flags may share a `dest`. */
export function nameOf(argument: ScriptArgument): string {
  return argument.flags.find((flag) => flag.startsWith("--")) ?? argument.flags[0] ?? argument.dest;
}

export function isPositional(argument: ScriptArgument): boolean {
  return argument.flags.length === 0;
}

export function isSwitch(argument: ScriptArgument): boolean {
  return SWITCHES.includes(argument.action) || argument.nargs === 0;
}

export function isRequired(argument: ScriptArgument): boolean {
  const { nargs = 1 } = argument;
  return isPositional(argument) ? typeof nargs === "number" || nargs === "+" : argument.required;
}

export function takesSeveral({ action, nargs }: ScriptArgument): boolean {
  return action === "append" || action === "extend" || (nargs !== undefined && nargs !== "?");
}

/** A value as the command line spells it. */
export function wordOf(value: PyValue): string | undefined {
  return value.kind === "str" ? value.value : value.kind === "none" ? undefined : repr(value);
}

/** The sub-commands, those that take a config first. */
export function subCommandsOf(entry: ScriptInterface): string[] {
  const takesConfig = entry.arguments.filter(({ dest }) => entry.inputs.some((input) => input.argument === dest));
  const declared = entry.arguments
    .filter(({ action }) => action === "parsers")
    .flatMap(({ choices = [] }) => choices.map(wordOf));
  const names = [...[...takesConfig, ...entry.arguments].map(({ command }) => command), ...declared];
  return [...new Set(names.filter((name) => name !== undefined))];
}

/** The arguments of the main parser, and those of the sub-command. */
export function activeArguments(entry: ScriptInterface, subCommand: string | undefined): ScriptArgument[] {
  const isActive = ({ command }: ScriptArgument): boolean => command === undefined || `${subCommand} `.startsWith(`${command} `);
  return entry.arguments.filter((argument) => isActive(argument) && !NOT_OFFERED.includes(argument.action));
}

export function carriesOverrides(entry: ScriptInterface, argument: ScriptArgument): boolean {
  return entry.overrides?.from === "argument" && entry.overrides.argument === argument.dest;
}

/** False for those that the form fills in by itself: the configs and the overrides. */
export function isField(entry: ScriptInterface, argument: ScriptArgument): boolean {
  const takesConfig = entry.inputs.some((input) => input.argument === argument.dest);
  return !NOT_OFFERED.includes(argument.action) && !takesConfig && !carriesOverrides(entry, argument);
}

function defaultText(argument: ScriptArgument): string | undefined {
  const value = argument.default;
  if (isSwitch(argument) && argument.action !== "boolean_optional") return "False";
  if (!value || !("items" in value)) return value && wordOf(value);
  return takesSeveral(argument) ? quoteWords(value.items.flatMap((item) => wordOf(item) ?? [])) : undefined;
}

export function describeArgument(argument: ScriptArgument): ArgumentModel {
  const shown = argument.default && display(argument.default);
  return {
    name: nameOf(argument),
    input: isSwitch(argument) ? "switch" : takesSeveral(argument) ? "words" : "value",
    type: isSwitch(argument) ? "bool" : argument.action === "count" ? "int" : argument.type,
    text: defaultText(argument),
    shown,
    doc: argument.help
      ?.replaceAll("%(default)s", () => shown ?? "None")
      .replaceAll("%%", "%")
      .trim(),
    choices: argument.choices?.flatMap((choice) => wordOf(choice) ?? []),
    required: isRequired(argument),
    subCommand: argument.command,
  };
}
