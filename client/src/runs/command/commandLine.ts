import path from "node:path";
import type { LaunchPlan, PlanWord } from "../../../../server/src/protocol";
import type { RunSettings } from "../request";
import type { CommandLine } from "../run";

/** Launchers that start Python themselves, so the script follows them directly. */
const STARTS_PYTHON = /^(torchrun|deepspeed|accelerate|kernprof|scalene|python[\d.]*)(\.exe)?$/i;

interface Placement {
  /** Where the plan's files are. The default stands in for it in a preview. */
  runFolder?: string;
  /** Use the plan's frozen command, where it has one. */
  frozen?: boolean;
  platform?: NodeJS.Platform;
}

/** The command that starts a plan. Throws where the settings cannot apply to it. */
export function commandLine(plan: LaunchPlan, settings: RunSettings, placement: Placement = {}): CommandLine {
  const paths = (placement.platform ?? process.platform) === "win32" ? path.win32 : path.posix;
  const runFolder = placement.runFolder ?? paths.join(".cfgnode", "runs", "<run>");
  const spell = (word: PlanWord): string =>
    typeof word === "string" ? word : (word.prefix ?? "") + paths.join(runFolder, word.runFile);
  const words = ((placement.frozen && plan.frozen) || plan.command).words.map(spell);
  const launcher = (settings.launcher ?? []).map((word) => (/^python3?$/.test(word) ? settings.interpreter : word));
  const launcherNames = (settings.launcher ?? []).map((word) => paths.basename(word));
  const startsPython = launcherNames.some((name) => STARTS_PYTHON.test(name));
  const isInterpreterOptions = launcher[0]?.startsWith("-") ?? false;
  const around = (argv: string[]): CommandLine => ({
    argv,
    cwd: settings.cwd,
    variables: { ...settings.variables, ...plan.variables },
  });

  if (plan.program) {
    if (settings.module || startsPython || isInterpreterOptions) {
      throw new Error(
        `\`${plan.program}\` starts Python itself, so it cannot be combined with \`python -m\` or a Python launcher.`,
      );
    }
    return around([...launcher, consoleScript(settings.interpreter, plan.program, paths), ...words]);
  }
  if (settings.module) {
    if (paths.resolve(settings.cwd, words[0] ?? "") !== paths.resolve(plan.script)) {
      throw new Error("This run starts through a generated file, so it cannot be started with `python -m`.");
    }
    words.splice(0, 1, launcherNames.includes("deepspeed") ? "--module" : "-m", settings.module);
  }
  if (isInterpreterOptions) return around([settings.interpreter, ...launcher, ...words]);
  return around(startsPython ? [...launcher, ...words] : [...launcher, settings.interpreter, ...words]);
}

/** The folder with an interpreter's console scripts. Conda on Windows keeps python.exe one level above it. */
export function scriptsFolder(interpreter: string, paths: path.PlatformPath): string {
  const folder = paths.dirname(interpreter);
  return paths === path.win32 && paths.basename(folder).toLowerCase() !== "scripts" ? paths.join(folder, "Scripts") : folder;
}

function consoleScript(interpreter: string, program: string, paths: path.PlatformPath): string {
  if (!paths.isAbsolute(interpreter)) return program;
  return paths.join(scriptsFolder(interpreter, paths), paths === path.win32 ? `${program}.exe` : program);
}
