// The `with` statement.
import { Instance } from "../runtime/objects";
import { type Args, PyObject, Unknown, type Value, positional } from "../runtime/values";
import type { Syntax } from "../syntax";
import { assign } from "./assignment";
import { getAttribute } from "./attributes";
import type { Completion } from "./branches";
import { call } from "./calls";
import { evaluate } from "./expressions";
import type { Interpreter } from "./interpreter";
import { Raised } from "./signals";
import { runBlock } from "./statements";

type Body = (entered: Value) => Completion;

/** What a function under `contextlib.contextmanager` returns. */
export class GeneratorContext extends PyObject {
  readonly typeName = undefined;

  constructor(
    private readonly generator: Value,
    private readonly args: Args,
  ) {
    super();
  }

  /** As a decorator, it leaves the function much as it is. */
  override call({ positional: [decorated = null] }: Args): Value {
    return decorated;
  }

  /** A generator cannot be paused here, so the body runs from inside its `yield`. */
  surround(py: Interpreter, body: Body): Completion {
    const { frame, doubt } = py;
    let outcome: { completion?: Completion; raised?: Raised; doubt: Interpreter["doubt"] } | undefined;
    const onYield = (entered: Value): void => {
      if (outcome) return;
      const generatorDoubt = py.doubt;
      py.frames.push(frame);
      py.doubt = doubt;
      try {
        outcome = { completion: body(entered), doubt: py.doubt };
      } catch (signal) {
        if (!(signal instanceof Raised)) throw signal;
        outcome = { raised: signal, doubt };
      } finally {
        py.frames.pop();
        py.doubt = generatorDoubt;
      }
    };
    call(py, this.generator, { ...this.args, onYield });
    if (!outcome) return body(new Unknown());
    if (outcome.raised) throw outcome.raised;
    py.doubt = outcome.doubt;
    return outcome.completion;
  }
}

function within(py: Interpreter, manager: Value, body: Body): Completion {
  if (manager instanceof GeneratorContext) return manager.surround(py, body);
  if (!(manager instanceof Instance) || !manager.cls.member("__enter__")) return body(manager);
  const completion = body(call(py, getAttribute(py, manager, "__enter__"), positional()));
  call(py, getAttribute(py, manager, "__exit__"), positional(null, null, null));
  return completion;
}

export function runWith(py: Interpreter, statement: Syntax, items = statement.children[0].children): Completion {
  if (!items.length) return runBlock(py, statement.field("body"));
  const written = items[0].field("value");
  const named = written?.type === "as_pattern";
  return within(py, evaluate(py, named ? written.children[0] : written), (entered) => {
    if (named) assign(py, written.field("alias")?.children[0], entered);
    return runWith(py, statement, items.slice(1));
  });
}
