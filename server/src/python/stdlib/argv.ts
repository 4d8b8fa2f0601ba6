// `sys.argv`. A script that indexes it takes positional arguments, just as if it had declared them.
import type { Interpreter } from "../interpreter/interpreter";
import { Unknown, type Value } from "../runtime/values";

const PREFIX = "argv";
const MOST_POSITIONS = 8n;

export const isFromArgv = (dest: string): boolean => new RegExp(String.raw`^${PREFIX}\d+$`).test(dest);

export class Argv extends Unknown {
  constructor() {
    super({ type: "list" });
  }

  override item(index: Value, py: Interpreter): Value | undefined {
    return this.take(py, index, false);
  }

  /** `sys.argv[index]`, or with `rest`, `sys.argv[index:]`. */
  take(py: Interpreter, index: Value, rest: boolean): Value | undefined {
    const declared = py.scriptArguments;
    if (typeof index !== "bigint" || index < 1n || index > MOST_POSITIONS || !declared.every(({ dest }) => isFromArgv(dest)))
      return undefined;
    for (let position = declared.length + 1; position <= index; position++) {
      const isRest = rest && position === Number(index);
      declared.push({
        dest: `${PREFIX}${position}`,
        flags: [],
        action: "store",
        nargs: isRest ? "..." : undefined,
        required: !isRest,
        at: py.locate(py.frame.statement),
      });
    }
    return new Unknown({ traces: [{ kind: "argument", dest: `${PREFIX}${index}` }] });
  }
}
