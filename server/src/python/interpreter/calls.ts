import { join } from "../runtime/join";
import { Bound, Instance, PyClass, PyFunction, Scope } from "../runtime/objects";
import { derived, joinTraces, keyTraces } from "../runtime/traces";
import {
  type Args,
  Either,
  Native,
  PyObject,
  Sequence,
  Unknown,
  type Value,
  allArguments,
  force,
  isUnsure,
  orElse,
  tuple,
} from "../runtime/values";
import { openFile } from "../stdlib/builtins";
import { newDict } from "../stdlib/dict";
import { perhaps } from "./branches";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { DEEPEST_CALL, DEEPEST_UNKNOWN_RECURSION } from "./limits";
import { Raised } from "./signals";
import { runBlock } from "./statements";

/** A function with none of these words, given only unknown data, can teach us nothing. */
const WORTH_ENTERING = /cfg|conf|\bCN\b|arg|opt|pars|merge|load|yaml|path|regist|import|func|fn\b/i;
const KEY_READERS = new Set(["get", "pop", "setdefault"]);

export function call(py: Interpreter, callee: Value, args: Args): Value {
  py.step();
  if (callee instanceof PyFunction) return callFunction(py, callee, args);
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
  const instance = cls.allocate?.(cls) ?? new Instance(cls);
  const initialiser = force(cls.member("__init__"));
  if (initialiser) call(py, new Bound(initialiser, [instance]), args);
  else for (const [name, value] of args.named) instance.attributes.set(name, value);
  return instance;
}

function callUnknown(py: Interpreter, callee: Unknown, args: Args): Value {
  py.blindSpots++;
  const modelled = py.askModels((model) => model.unknownCall?.(callee, args, py));
  if (modelled !== undefined) return modelled;
  const { name = "", receiver, origin } = callee.facts;
  const [first] = args.positional;
  if (receiver && KEY_READERS.has(name) && typeof first === "string") return new Unknown({ traces: keyTraces(receiver, first) });
  if (name === "open" && first !== undefined) return openFile(first);
  runCallbacks(py, args);
  // `Trainer.add_argparse_args(parser)` and its like hand their argument back.
  if (first instanceof Instance && first.cls.member("add_argument")) return first;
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

interface Parameter {
  name: string;
  kind: "plain" | "keyword-only" | "rest" | "keywords";
}

export function parametersOf(callee: PyFunction): Parameter[] {
  const parameters: Parameter[] = [];
  let kind: Parameter["kind"] = "plain";
  for (const written of callee.definition.field("parameters")?.children ?? []) {
    const [, stars, name] = /^(\**)\s*([\p{L}\p{N}_]*)/u.exec(written.text) ?? ["", "", ""];
    if (name) parameters.push({ name, kind: stars === "*" ? "rest" : stars ? "keywords" : kind });
    if (stars) kind = "keyword-only";
  }
  return parameters;
}

function bindArguments(callee: PyFunction, args: Args): Scope {
  const scope = new Scope(callee.closure);
  const remaining = [...args.positional];
  const named = new Map(args.named);
  const vague = args.incomplete ? new Unknown() : undefined;
  for (const { name, kind } of parametersOf(callee)) {
    if (kind === "rest") {
      scope.set(name, Object.assign(tuple(remaining.splice(0)), { vague }));
    } else if (kind === "keywords") {
      const rest = Object.assign(newDict(), { vague });
      for (const [key, value] of named)
        rest.put(
          key,
          value,
          [args.sites?.get(key)].filter((site) => site !== undefined),
        );
      scope.set(name, rest);
    } else {
      const given = kind === "plain" && remaining.length ? remaining.shift() : named.get(name);
      const slot = given === undefined && !vague ? callee.defaults.get(name) : given;
      named.delete(name);
      scope.set(name, slot === undefined ? new Unknown() : slot);
    }
  }
  return scope;
}

function isWorthEntering(py: Interpreter, callee: PyFunction, args: Args): boolean {
  const values = allArguments(args);
  if (!values.some(isUnsure)) return true;
  // A path manager gives the same file back, by ways that would only blur where its path came from.
  if (callee.name === "open" || callee.name === "get_local_path") return false;
  if (py.frames.filter((frame) => frame.function === callee).length >= DEEPEST_UNKNOWN_RECURSION) return false;
  const followed = values.some((value) => value instanceof Instance || value instanceof PyFunction || value instanceof Either);
  return followed || WORTH_ENTERING.test(callee.definition.text);
}

function callFunction(py: Interpreter, callee: PyFunction, args: Args): Value {
  const body = callee.definition.field("body");
  if (py.frames.length > DEEPEST_CALL) return callUnknown(py, new Unknown({ name: callee.name }), { ...args, named: new Map() });
  if (!body || !isWorthEntering(py, callee, args)) {
    py.blindSpots++;
    return derived(allArguments(args));
  }
  const frame = { module: callee.module, scope: bindArguments(callee, args), body, function: callee, self: args.positional[0] };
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
