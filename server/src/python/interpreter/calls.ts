import { definesKeys } from "../modules/outline";
import { noteEntryChange, textOf } from "../runtime/contentChanges";
import { join } from "../runtime/join";
import { Bound, Instance, PyClass, PyFunction, hashOf } from "../runtime/objects";
import { derived, joinTraces, keyTraces } from "../runtime/traces";
import {
  type Args,
  Either,
  Lazy,
  Native,
  PyObject,
  Sequence,
  Unknown,
  type Value,
  allArguments,
  force,
  isUnsure,
  orElse,
  positional,
  tuple,
} from "../runtime/values";
import { openFile } from "../stdlib/builtins";
import { perhaps } from "./branches";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { DEEPEST_CALL, DEEPEST_UNKNOWN_RECURSION } from "./limits";
import { bindArguments, parametersOf } from "./parameters";
import { Raised } from "./signals";
import { runBlock } from "./statements";

/** A function with none of these words, given only unknown data, can teach us nothing. */
const WORTH_ENTERING = /cfg|conf|\bCN\b|arg|opt|pars|merge|load|yaml|path|regist|import|func|fn\b/i;
const KEY_READERS = new Set(["get", "pop", "setdefault"]);
const TEXT_READERS = new Set(["read", "read_text"]);
const REORDERS_LIST = /^(?:shuffle|heap\w+|insort\w*)$/;

export function call(py: Interpreter, callee: Value, args: Args): Value {
  py.step();
  if (callee instanceof PyFunction)
    return callee.results ? callCached(py, callee, args, callee.results) : callFunction(py, callee, args);
  if (callee instanceof Native) return orElse(callee.body(args, py), () => derived(allArguments(args)));
  if (callee instanceof Bound) {
    const named = new Map([...callee.named, ...args.named]);
    return call(py, callee.callee, { ...args, positional: [...callee.leading, ...args.positional], named });
  }
  if (callee instanceof Either) {
    const results = callee.options.filter((option) => option !== null).map((option) => perhaps(py, () => call(py, option, args)));
    return join(results.filter((result) => result !== undefined));
  }
  if (callee instanceof PyObject && callee.call) return callee.call(args, py);
  if (callee instanceof PyClass) return instantiate(py, callee, args);
  const method = callee instanceof Instance ? force(callee.cls.member("__call__")) : undefined;
  if (method) return call(py, new Bound(method, [callee]), args);
  return callUnknown(py, callee instanceof Unknown ? callee : new Unknown(), args);
}

function instantiate(py: Interpreter, cls: PyClass, args: Args): Value {
  const maker = cls.member("__new__");
  const made = maker instanceof PyFunction ? call(py, new Bound(maker, [cls]), args) : undefined;
  const instance = made instanceof Instance ? made : cls.bareInstance();
  const initialiser = force(cls.member("__init__"));
  if (initialiser) call(py, new Bound(initialiser, [instance]), args);
  else guessFields(instance, args);
  return instance;
}

/** With no `__init__` in sight, the class is likely a record, such as a NamedTuple, whose arguments replace its defaults. */
function guessFields({ cls, attributes }: Instance, args: Args): void {
  for (const [name, slot] of args.positional.length || args.incomplete ? cls.members : []) {
    if (!(slot instanceof PyFunction || slot instanceof Lazy)) attributes.set(name, new Unknown());
  }
  for (const [name, value] of args.named) attributes.set(name, value);
}

function callCached(py: Interpreter, callee: PyFunction, args: Args, results: Map<string, Value>): Value {
  const hash = hashOf(tuple([...args.positional, ...[...args.named].flat()]));
  const result = orElse(hash === undefined ? undefined : results.get(hash), () => callFunction(py, callee, args));
  if (hash !== undefined) results.set(hash, result);
  return result;
}

function callUnknown(py: Interpreter, callee: Unknown, args: Args): Value {
  py.blindSpots++;
  const modelled = py.askModels((model) => model.unknownCall?.(callee, args, py));
  if (modelled !== undefined) return modelled;
  const { name = "", receiver, origin } = callee.facts;
  const [first] = args.positional;
  if (receiver && name === "pop") noteEntryChange(receiver, first);
  if (receiver && TEXT_READERS.has(name) && !args.positional.length) return textOf(receiver);
  if (receiver && KEY_READERS.has(name) && typeof first === "string") return new Unknown({ traces: keyTraces(receiver, first) });
  if (name === "open" && first !== undefined) return openFile(first);
  runCallbacks(py, args);
  // `Trainer.add_argparse_args(parser)` and its like hand their argument back.
  const addArgument = first instanceof Instance ? force(first.cls.member("add_argument")) : undefined;
  if (addArgument instanceof Native) addArgument.body(positional(first, new Unknown()), py);
  if (addArgument) return first;
  if (first instanceof Sequence && REORDERS_LIST.test(name)) first.vague ??= new Unknown();
  // A method of a file's content, such as `items`, names no key of it.
  const source = receiver === undefined ? callee : receiver;
  return new Unknown({ traces: joinTraces([source, ...allArguments(args)]), origin, name: origin && name });
}

/** Launchers such as `mp.spawn(main, args=(args,))` call a function of the script that we would otherwise never reach. */
function runCallbacks(py: Interpreter, args: Args): void {
  const passed = args.named.get("args");
  for (const callback of allArguments(args)) {
    if (!(callback instanceof PyFunction) || callback.module.file !== py.script || callback.definition.type === "lambda")
      continue;
    const given = passed instanceof Sequence ? passed.items : args.positional.slice(args.positional.indexOf(callback) + 1);
    const required = parametersOf(callback).filter(
      (parameter) => parameter.kind === "plain" && !callback.defaults.has(parameter.name),
    );
    const ranks = Array.from({ length: Math.max(0, required.length - given.length) }, () => new Unknown());
    perhaps(py, () => callFunction(py, callback, { positional: [...ranks, ...given], named: new Map(), incomplete: true }), true);
  }
}

function isWorthEntering(py: Interpreter, callee: PyFunction, args: Args): boolean {
  const values = allArguments(args);
  if (!values.some(isUnsure)) return true;
  // A path manager gives the same file back, by ways that would only blur where its path came from.
  if (callee.name === "open" || callee.name === "get_local_path") return false;
  if (py.frames.filter((frame) => frame.function === callee).length >= DEEPEST_UNKNOWN_RECURSION) return false;
  const followed = values.some((value) => value instanceof Instance || value instanceof PyFunction || value instanceof Either);
  return followed || WORTH_ENTERING.test(callee.definition.text) || definesKeys(callee.definition.text);
}

function callFunction(py: Interpreter, callee: PyFunction, args: Args): Value {
  const body = callee.definition.field("body");
  if (py.frames.length > DEEPEST_CALL) return callUnknown(py, new Unknown({ name: callee.name }), { ...args, named: new Map() });
  if (!body || !isWorthEntering(py, callee, args)) {
    py.blindSpots++;
    return derived(allArguments(args));
  }
  const scope = bindArguments(callee, args);
  const frame = { module: callee.module, scope, body, function: callee, self: args.positional[0], onYield: args.onYield };
  return py.inFrame(frame, (entered) => {
    if (callee.definition.type === "lambda") return evaluate(py, body);
    const wasUnlikely = py.doubt?.unlikely;
    try {
      if (runBlock(py, body) !== "return") entered.returns.push({ value: null, unlikely: py.doubt?.unlikely ?? false });
    } catch (signal) {
      // A function that may have returned before it raised is taken to have done so.
      if (!(signal instanceof Raised) || !entered.returns.length) throw signal;
    }
    const likely = entered.returns.filter((exit) => wasUnlikely || !exit.unlikely);
    return (
      entered.yields ??
      join(
        entered.returns.map((exit) => exit.value),
        likely.length === 1 ? likely[0].value : undefined,
      )
    );
  });
}
