import type { ScriptArgument } from "../arguments";
import { call } from "../interpreter/calls";
import type { Interpreter } from "../interpreter/interpreter";
import { exactElements } from "../interpreter/loops";
import { toData } from "../runtime/convert";
import { truth } from "../runtime/join";
import { Instance, PyClass, PyFunction } from "../runtime/objects";
import {
  type Args,
  Native,
  Sequence,
  type Slot,
  Unknown,
  type Value,
  argument,
  isUnsure,
  positional,
  tuple,
} from "../runtime/values";
import { isFromArgv } from "./argv";
import { attributeTable } from "./attributeTable";

interface Declared {
  argument: ScriptArgument;
  default: Value;
  convert?: Value;
}

/** A parser, one of its groups, or its set of sub-commands. All add to one list. */
class Parser extends Instance {
  declared: Declared[] = [];
  defaults = new Map<string, Value>();
  /** Shared by all the parts of a parser. */
  gaps = { hasUnknownFlags: false };
  command?: string;
  /** For the result of `add_subparsers`: the argument that names the sub-command. */
  commands?: ScriptArgument;

  part(): Parser {
    const { declared, defaults, gaps, command } = this;
    return Object.assign(new Parser(this.cls), { declared, defaults, gaps, command });
  }
}

const textOr = (value: Value | undefined): string | undefined => (typeof value === "string" ? value : undefined);

function actionName(action: Value | undefined): string {
  if (action instanceof Unknown && action.facts.name === "BooleanOptionalAction") return "boolean_optional";
  return action === undefined ? "store" : (textOr(action) ?? "custom");
}

function addArgument(py: Interpreter, parser: Parser, words: Value[], { named }: Args): void {
  if (!words.length || !words.every((word) => typeof word === "string")) {
    parser.gaps.hasUnknownFlags = true;
    return;
  }
  const flags = words.filter((word) => word.startsWith("-"));
  const name = flags.length
    ? (flags.find((flag) => flag.startsWith("--")) ?? flags[0]).replace(/^-+/, "").replaceAll("-", "_")
    : words[0];
  const action = actionName(named.get("action"));
  const [count, type] = [named.get("nargs"), named.get("type")];
  const nargs = typeof count === "bigint" ? Number(count) : (["?", "*", "+", "..."] as const).find((known) => known === count);
  const implied = action === "store_true" ? false : action === "store_false" ? true : null;
  const fallback = named.has("default") ? (named.get("default") ?? null) : implied;
  parser.declared.push({
    default: fallback,
    convert: type,
    argument: {
      dest: textOr(named.get("dest")) ?? name,
      flags,
      action,
      nargs,
      type: type instanceof PyClass || type instanceof PyFunction ? type.name : undefined,
      default: fallback === null ? undefined : toData(fallback),
      choices: exactElements(py, named.get("choices"))?.map((choice) => toData(choice)),
      required: flags.length ? named.get("required") === true : nargs === undefined || nargs === "+" || typeof nargs === "number",
      help: textOr(named.get("help")),
      command: parser.command,
      at: py.locate(),
    },
  });
}

function parse(py: Interpreter, parser: Parser, args: Args, namespaceClass: PyClass): Instance {
  const namespace = new Instance(namespaceClass);
  for (const [name, value] of parser.defaults) namespace.attributes.set(name, value);
  if (parser.gaps.hasUnknownFlags) attributeTable(namespace).vague = new Unknown();
  const words = argument(args, 1, "args");
  if (words instanceof Sequence && truth(words) === false) takeDefaults(py, parser, namespace);
  else takeCommandLine(py, parser, namespace);
  return namespace;
}

/** `parse_args([])`: these flags are not the script's. */
function takeDefaults(py: Interpreter, parser: Parser, { attributes }: Instance): void {
  for (const {
    argument: { dest },
    default: fallback,
    convert,
  } of parser.declared) {
    if (!attributes.has(dest))
      attributes.set(dest, convert && typeof fallback === "string" ? call(py, convert, positional(fallback)) : fallback);
  }
}

function takeCommandLine(py: Interpreter, parser: Parser, namespace: Instance): void {
  if (py.scriptArguments.every(({ dest }) => isFromArgv(dest))) py.scriptArguments.length = 0;
  for (const declared of parser.declared) {
    const { dest, required, flags } = declared.argument;
    const preset = parser.defaults.get(dest);
    const fallback = preset === undefined ? declared.default : preset;
    const assumed = required || isUnsure(fallback) ? undefined : fallback;
    namespace.attributes.set(dest, new Unknown({ traces: [{ kind: "argument", dest }], assumed }));
    const isKnown = py.scriptArguments.some(
      (known) => known.dest === dest && known.command === declared.argument.command && known.flags[0] === flags[0],
    );
    if (!isKnown)
      py.scriptArguments.push(preset === undefined ? declared.argument : { ...declared.argument, default: toData(preset) });
  }
  py.onArgumentsParsed?.();
}

export function argparseModule(py: Interpreter): Record<string, Slot> {
  const method = (body: (parser: Parser, values: Value[], args: Args) => Value | void): Native =>
    new Native((args) => {
      const [self, ...values] = args.positional;
      return (self instanceof Parser ? body(self, values, args) : undefined) ?? undefined;
    });
  const Namespace = new PyClass("Namespace");
  const group = method((parser) => parser.part());
  const parseAll = method((parser, _, args) => parse(py, parser, args, Namespace));
  const parseKnown = method((parser, _, args) =>
    tuple([parse(py, parser, args, Namespace), new Unknown({ traces: [{ kind: "unparsed" }] })]),
  );
  const ArgumentParser = new PyClass("ArgumentParser", [], {
    __init__: method((parser, _, { named }) => {
      const parents = named.get("parents");
      for (const parent of parents instanceof Sequence ? parents.items : []) {
        if (parent instanceof Parser) parser.declared.push(...parent.declared);
      }
    }),
    add_argument: method((parser, words, args) => addArgument(py, parser, words, args)),
    add_argument_group: group,
    add_mutually_exclusive_group: group,
    set_defaults: method((parser, _, { named }) => named.forEach((value, name) => parser.defaults.set(name, value))),
    add_subparsers: method((parser, _, { named }) => {
      const dest = textOr(named.get("dest")) ?? "command";
      const commands: ScriptArgument = {
        dest,
        flags: [],
        action: "parsers",
        choices: [],
        required: true,
        command: parser.command,
        at: py.locate(),
      };
      parser.declared.push({ argument: commands, default: null });
      return Object.assign(parser.part(), { commands });
    }),
    add_parser: method((parser, _, args) => {
      const name = textOr(argument(args, 1, "name")) ?? "";
      parser.commands?.choices?.push({ kind: "str", value: name });
      return Object.assign(parser.part(), { command: parser.command === undefined ? name : `${parser.command} ${name}` });
    }),
    parse_args: parseAll,
    parse_intermixed_args: parseAll,
    parse_known_args: parseKnown,
  });
  ArgumentParser.allocate = (cls) => new Parser(cls);
  return { ArgumentParser, Namespace, REMAINDER: "...", OPTIONAL: "?", ZERO_OR_MORE: "*", ONE_OR_MORE: "+" };
}
