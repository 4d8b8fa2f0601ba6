import type { ScriptArgument } from "../arguments";
import type { Interpreter } from "../interpreter/interpreter";
import { exactElements } from "../interpreter/loops";
import { toData } from "../runtime/convert";
import { Instance, PyClass, PyFunction } from "../runtime/objects";
import { type Args, Native, Sequence, type Slot, Unknown, type Value, argument, isUnsure, tuple } from "../runtime/values";
import { isFromArgv } from "./argv";

interface Declared {
  argument: ScriptArgument;
  default: Value;
}

/** A parser, one of its groups, or its set of sub-commands. All add to one list. */
class Parser extends Instance {
  declared: Declared[] = [];
  defaults = new Map<string, Value>();
  command?: string;
  /** For the result of `add_subparsers`: the argument that names the sub-command. */
  commands?: ScriptArgument;

  part(): Parser {
    return Object.assign(new Parser(this.cls), { declared: this.declared, defaults: this.defaults, command: this.command });
  }
}

const textOr = (value: Value | undefined): string | undefined => (typeof value === "string" ? value : undefined);

function actionName(action: Value | undefined): string {
  if (action instanceof Unknown && action.facts.name === "BooleanOptionalAction") return "boolean_optional";
  return action === undefined ? "store" : (textOr(action) ?? "custom");
}

function addArgument(py: Interpreter, parser: Parser, words: Value[], { named }: Args): void {
  if (!words.length || !words.every((word) => typeof word === "string")) return;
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

function parse(py: Interpreter, parser: Parser, namespaceClass: PyClass): Instance {
  if (py.scriptArguments.every(({ dest }) => isFromArgv(dest))) py.scriptArguments.length = 0;
  const namespace = new Instance(namespaceClass);
  for (const [name, value] of parser.defaults) namespace.attributes.set(name, value);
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
  return namespace;
}

export function argparseModule(py: Interpreter): Record<string, Slot> {
  const method = (body: (parser: Parser, values: Value[], args: Args) => Value | void): Native =>
    new Native((args) => {
      const [self, ...values] = args.positional;
      return (self instanceof Parser ? body(self, values, args) : undefined) ?? undefined;
    });
  const Namespace = new PyClass("Namespace");
  const group = method((parser) => parser.part());
  const parseKnown = method((parser) => tuple([parse(py, parser, Namespace), new Unknown({ traces: [{ kind: "unparsed" }] })]));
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
    parse_args: method((parser) => parse(py, parser, Namespace)),
    parse_intermixed_args: method((parser) => parse(py, parser, Namespace)),
    parse_known_args: parseKnown,
  });
  ArgumentParser.allocate = (cls) => new Parser(cls);
  return { ArgumentParser, Namespace, REMAINDER: "...", OPTIONAL: "?", ZERO_OR_MORE: "*", ONE_OR_MORE: "+" };
}
