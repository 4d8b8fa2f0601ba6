import path from "node:path";
import { scriptsFolder } from "../../runs/command/commandLine";
import type { CommandLine } from "../../runs/run";

/** Interpreter options whose value is the next word. */
const TAKES_VALUE = ["-W", "-X"];

export interface PythonDebugConfiguration {
  type: "debugpy";
  request: "launch";
  name: string;
  python: string;
  pythonArgs: string[];
  program?: string;
  module?: string;
  args: string[];
  cwd: string;
  env: Record<string, string | undefined>;
  console: "integratedTerminal";
  subProcess: true;
}

/** What follows the interpreter. A prefix such as `nice` is dropped; `torchrun` and its like are Python programs themselves. */
function pythonWords(argv: string[], interpreter: string): string[] {
  if (argv.includes(interpreter)) return argv.slice(argv.indexOf(interpreter) + 1);
  const torchrun = argv.findIndex((word) => path.parse(word).name === "torchrun");
  if (torchrun >= 0) return ["-m", "torch.distributed.run", ...argv.slice(torchrun + 1)];
  return [path.resolve(scriptsFolder(interpreter, path), argv[0]), ...argv.slice(1)];
}

/** The same command, as the Python Debugger extension takes it. */
export function debugConfiguration(
  { argv, cwd, environment }: CommandLine & { environment: NodeJS.ProcessEnv },
  interpreter: string,
): PythonDebugConfiguration {
  const words = pythonWords(argv, interpreter);
  const start = words.findIndex(
    (word, index) => word === "-m" || (!word.startsWith("-") && !TAKES_VALUE.includes(words[index - 1])),
  );
  const isModule = words[start] === "-m";
  return {
    type: "debugpy",
    request: "launch",
    name: `CfgNode: ${path.basename(words[isModule ? start + 1 : start])}`,
    python: interpreter,
    pythonArgs: words.slice(0, start),
    ...(isModule ? { module: words[start + 1] } : { program: path.resolve(cwd, words[start]) }),
    args: words.slice(start + (isModule ? 2 : 1)),
    cwd,
    env: Object.fromEntries(Object.entries(environment).filter(([name, value]) => value !== process.env[name])),
    console: "integratedTerminal",
    subProcess: true,
  };
}
