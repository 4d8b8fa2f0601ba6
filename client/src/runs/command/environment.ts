import { parse } from "dotenv";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { describeError, errorCode } from "../errors";
import type { RunSettings, Variables } from "../request";
import { scriptsFolder } from "./commandLine";
import { isSecret } from "./secrets";

/** All that is stored of an environment. A list of what may be kept is safe, where a list of secrets never is. */
const ACTIVATION = /^(PATH|PYTHONPATH|PYTHONHOME|VIRTUAL_ENV|CONDA_PREFIX|CONDA_DEFAULT_ENV|(DY)?LD_LIBRARY_PATH|CUDA_HOME)$/i;

export function activationOf(environment: NodeJS.ProcessEnv): Variables {
  const entries = Object.entries(mergeVariables([environment]));
  return Object.fromEntries(entries.filter(([name, value]) => ACTIVATION.test(name) && !isSecret(name, value)));
}

/** An environment with a recorded activation in place of its own, which may be another interpreter's. */
export function withActivation(environment: NodeJS.ProcessEnv, activation: Variables): Variables {
  const others = Object.entries(environment).filter(([name]) => !ACTIVATION.test(name));
  return mergeVariables([Object.fromEntries(others), activation]);
}

/** Later layers win. On Windows `Path` and `PATH` are one variable. */
export function mergeVariables(layers: (NodeJS.ProcessEnv | undefined)[], platform = process.platform): Variables {
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}));
  return Object.fromEntries(
    entries.flatMap(([name, value]) => (value === undefined ? [] : [[platform === "win32" ? name.toUpperCase() : name, value]])),
  );
}

/** The variables of the settings' .env file. `${NAME}` takes an earlier line's value, or else the environment's. */
export function readEnvFile({ envFile, cwd }: RunSettings, base: NodeJS.ProcessEnv): Variables {
  if (!envFile) return {};
  const file = path.resolve(cwd, envFile);
  let content: Buffer;
  try {
    content = readFileSync(file);
  } catch (error) {
    const fault = errorCode(error) === "ENOENT" ? "does not exist" : `cannot be read: ${describeError(error)}`;
    throw new Error(`The environment file ${file} ${fault}.`, { cause: error });
  }
  // Windows PowerShell writes UTF-16, and Notepad may add a byte order mark.
  const text = new TextDecoder(content[0] === 0xff && content[1] === 0xfe ? "utf-16le" : "utf-8").decode(content);
  const variables: Variables = {};
  for (const [name, value] of Object.entries(parse(text))) {
    variables[name] = value.replace(/\$\{(\w+)\}/g, (_, used: string) => variables[used] ?? base[used] ?? "");
  }
  return variables;
}

/** Makes `python`, `torchrun` and the like on PATH those of the chosen interpreter, as activation does. */
export function pathWithInterpreter(searchPath: string, interpreter: string, paths: path.PlatformPath = path): string {
  if (!paths.isAbsolute(interpreter)) return searchPath;
  const folders = searchPath.split(paths.delimiter).filter(Boolean);
  const own = paths.dirname(interpreter);
  const hasPython = (folder: string): boolean => ["python", "python.exe"].some((name) => existsSync(paths.join(folder, name)));
  if (folders.find((folder) => folder === own || hasPython(folder)) === own) return searchPath;
  return [...new Set([own, scriptsFolder(interpreter, paths), ...folders])].join(paths.delimiter);
}

/** The environment that a run gets: the user's own variables over the activated ones. */
export function runEnvironment(interpreter: string, base: NodeJS.ProcessEnv, own: Variables): Variables {
  // Python buffers its output when that is a file, and on Windows would encode it in a legacy code page.
  const environment = mergeVariables([{ PYTHONIOENCODING: "utf-8" }, base, { PYTHONUNBUFFERED: "1" }, own]);
  // VS Code sets this for its own helpers. It would turn any Electron program that the run starts into Node.js.
  delete environment.ELECTRON_RUN_AS_NODE;
  return { ...environment, PATH: pathWithInterpreter(environment.PATH ?? "", interpreter) };
}
