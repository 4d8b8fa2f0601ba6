import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join, posix, win32 } from "node:path";
import { promisify } from "node:util";

type Variables = Record<string, string>;
type Inherited = Readonly<Record<string, string | undefined>>;

export interface PythonEnvironment {
  kind: "venv" | "conda";
  prefix: string;
}

const ACTIVATION_TIMEOUT_MS = 30_000;
/** What any shell sets for itself, and what only a prompt needs. */
const SHELL_VARIABLES = /^(_|PWD|OLDPWD|SHLVL|PS1|VIRTUAL_ENV_PROMPT)$/;
const SOURCE_AND_PRINT = `python=$1; shift; for script; do . "$script" >&2; done
exec "$python" -I -S -c 'import json, os; print(json.dumps(dict(os.environ)))'`;

function environmentOf(interpreter: string): PythonEnvironment | undefined {
  for (const prefix of [dirname(interpreter), dirname(dirname(interpreter))]) {
    if (existsSync(join(prefix, "pyvenv.cfg"))) return { kind: "venv", prefix };
    if (existsSync(join(prefix, "conda-meta"))) return { kind: "conda", prefix };
  }
  return undefined;
}

/** The variables that every activation of this kind of environment sets. */
export function standardVariables(
  { kind, prefix }: PythonEnvironment,
  inherited: Inherited,
  platform: NodeJS.Platform,
): Variables {
  const paths = platform === "win32" ? win32 : posix;
  const onWindows =
    kind === "venv" ? ["Scripts"] : ["", "Library/mingw-w64/bin", "Library/usr/bin", "Library/bin", "Scripts", "bin"];
  const folders = (platform === "win32" ? onWindows : ["bin"]).map((name) => paths.join(prefix, name));
  const pathName = (platform === "win32" && Object.keys(inherited).find((name) => name.toUpperCase() === "PATH")) || "PATH";
  const others = inherited[pathName]?.split(paths.delimiter).filter((folder) => !folders.includes(folder)) ?? [];
  return {
    [pathName]: [...folders, ...others].join(paths.delimiter),
    ...(kind === "venv" ? { VIRTUAL_ENV: prefix } : { CONDA_PREFIX: prefix, CONDA_DEFAULT_ENV: paths.basename(prefix) }),
  };
}

function filesIn(folder: string, extension: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder).sort() : [];
  return names.filter((name) => name.endsWith(extension)).map((name) => join(folder, name));
}

/** What packages and `conda env config vars set` have declared. */
function declaredVariables(prefix: string): Variables {
  const read = <Content>(file: string): Content => JSON.parse(readFileSync(file, "utf8")) as Content;
  const state = join(prefix, "conda-meta", "state");
  const ofPackages = filesIn(join(prefix, "etc", "conda", "env_vars.d"), ".json").map(read<Variables>);
  const ofUser = existsSync(state) ? read<{ env_vars?: Variables }>(state).env_vars : undefined;
  const all = [...ofPackages, ofUser ?? {}].flatMap((variables) => Object.entries(variables));
  return Object.fromEntries(all.filter(([, value]) => value !== "***unset***"));
}

/** Packages and people put exports such as CUDA_HOME in these, so a run without them differs from one in a terminal. */
function activationScripts({ kind, prefix }: PythonEnvironment): string[] {
  if (process.platform === "win32") return [];
  return kind === "venv"
    ? [join(prefix, "bin", "activate")].filter(existsSync)
    : filesIn(join(prefix, "etc", "conda", "activate.d"), ".sh");
}

async function afterSourcing(scripts: string[], interpreter: string, env: Inherited): Promise<Variables> {
  // Bash reads ~/.bashrc when its input is a socket, as Node's pipes are.
  const [shell, ...options] = existsSync("/bin/bash") ? ["/bin/bash", "--norc"] : ["/bin/sh"];
  const words = [...options, "-c", SOURCE_AND_PRINT, "activate", interpreter, ...scripts];
  const sourcing = promisify(execFile)(shell, words, { env, timeout: ACTIVATION_TIMEOUT_MS });
  sourcing.child.stdin?.end();
  return JSON.parse((await sourcing).stdout) as Variables;
}

/** The variables that activating the interpreter's environment adds or changes. Runs its scripts, so it needs trust. */
export async function activationVariables(interpreter: string, inherited: Inherited): Promise<Variables> {
  const environment = environmentOf(interpreter);
  if (!environment) return {};
  try {
    const declared = environment.kind === "conda" ? declaredVariables(environment.prefix) : {};
    const before = { ...inherited, ...declared, ...standardVariables(environment, inherited, process.platform) };
    const scripts = activationScripts(environment);
    const after: Inherited = scripts.length ? await afterSourcing(scripts, interpreter, before) : before;
    // Set again, because the script of an environment that was moved still names its old place.
    const active = Object.entries({ ...after, ...standardVariables(environment, after, process.platform) });
    const changed = active.filter(([name, value]) => value !== inherited[name] && !SHELL_VARIABLES.test(name));
    return Object.fromEntries(changed) as Variables;
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    throw new Error(`The environment ${basename(environment.prefix)} could not be activated: ${stderr?.trim() || message}`, {
      cause: error,
    });
  }
}
