import { basename, resolve } from "node:path";
import { dialectOf } from "../../../dialects";
import { foldersAbove } from "../../../project/nearness";
import type { Project } from "../../../project/project";
import type { LaunchSpec, PastedCommand } from "../../../protocol/launch";
import { pathFrom } from "../paths";
import { quoteWords, readShell, type ShellWord } from "../shellWords";
import { readScriptWords } from "./scriptWords";

const ASSIGNMENT = /^([a-z_]\w*)=(.*)$/is;
const SEPARATORS = [";", "&&", "||", "&", "|"];
const PYTHON = /^(python[\d.]*|py)(\.exe)?$/;
/** What only says how to start the script from a terminal. The run's own interpreter and supervisor do that here. */
const TERMINAL_WORDS = ["$", "nohup", "env", "exec"];

interface ScriptAt {
  script: string;
  folder: string;
  /** Where its name starts, and where its arguments do. */
  from: number;
  to: number;
  asModule: boolean;
}

/** Splits at `;`, `&&` and line ends, and drops what follows a redirection. */
function commandsOf(words: ShellWord[]): ShellWord[][] {
  const commands: ShellWord[][] = [[]];
  let isRedirected = false;
  for (const word of words) {
    const current = commands[commands.length - 1];
    if (word.operator && SEPARATORS.includes(word.text)) {
      commands.push([]);
      isRedirected = false;
    } else if (word.operator) {
      if (!isRedirected && /^[12]$/.test(current.at(-1)?.text ?? "") && word.text === ">&") current.pop();
      word.problem = "Redirection is left out: the output goes to the run's log.";
      isRedirected = true;
    } else if (!isRedirected) current.push(word);
  }
  return commands.filter((command) => command.length > 0);
}

/** Tries each of `folders` as the working folder. */
function findScript(project: Project, folders: string[], command: ShellWord[]): ScriptAt | undefined {
  for (const [index, { text }] of command.entries()) {
    const asModule = command[index - 1]?.text === "-m";
    const module = text.replaceAll(".", "/");
    const names = asModule ? [`${module}.py`, `${module}/__main__.py`] : text.endsWith(".py") ? [text] : [];
    for (const folder of folders) {
      const script = names.map((name) => resolve(folder, name)).find((path) => project.files.kind(path) === "file");
      if (script) return { script, folder, from: asModule ? index - 1 : index, to: index + 1, asModule };
    }
    if (names.length === 1) command[index].problem ??= "There is no such script in this workspace.";
  }
  return undefined;
}

/** Moves assignments into `environment`; what is left is the launcher. */
function readPrefix(words: ShellWord[], environment: Record<string, string>): string[] {
  const launcher: string[] = [];
  for (const { text } of words) {
    const assignment = launcher.length === 0 && ASSIGNMENT.exec(text);
    if (assignment) environment[assignment[1]] = assignment[2];
    else if (launcher.length > 0 || !TERMINAL_WORDS.includes(text)) launcher.push(PYTHON.test(basename(text)) ? "python" : text);
  }
  return launcher.at(-1) === "python" ? launcher.slice(0, -1) : launcher;
}

/** Where a library's own program starts the script, as `cascade run` does, the launch writes that part itself. */
function withoutOwnProgram(
  project: Project,
  script: string,
  launcher: string[],
  given: ShellWord[],
): { launcher: string[]; given: ShellWord[] } {
  const [loader] = project.script(script).loaders;
  const own = loader && dialectOf(loader).command?.(script, []);
  if (!own) return { launcher, given };
  const start = launcher.findIndex((word) => basename(word) === own.program);
  const options = own.words.slice(own.words.indexOf(script) + 1);
  const end = given.findIndex(({ text }) => text === "--");
  return {
    launcher: start < 0 ? launcher : launcher.slice(0, start),
    given: given.filter(({ text }, index) => (end >= 0 && index >= end ? index > end : !options.includes(text))),
  };
}

/** Reads a command as a shell and then the script would, and marks each word that either would stumble on. */
export function readCommand(project: Project, text: string, near = ""): PastedCommand {
  const words = readShell(text.trim());
  const environment: Record<string, string> = {};
  let folder = project.root;
  let spec: LaunchSpec | undefined;
  for (const command of commandsOf(words)) {
    const [first, ...rest] = command[0].text === "$" && command.length > 1 ? command.slice(1) : command;
    const found = spec
      ? undefined
      : findScript(project, [folder, ...foldersAbove(resolve(project.root, near), project.root)], command);
    if (found) {
      const prefix = readPrefix(command.slice(0, found.from), environment);
      const { launcher, given } = withoutOwnProgram(project, found.script, prefix, command.slice(found.to));
      const start = {
        script: pathFrom(project.root, found.script),
        workingFolder: pathFrom(project.root, found.folder) || undefined,
      };
      const chosen = readScriptWords(project, start, given);
      spec = { ...chosen, launcher: quoteWords(launcher) || undefined, asModule: found.asModule || undefined };
    } else if (!spec && first.text === "cd" && rest.length === 1) {
      const next = resolve(folder, rest[0].text);
      if (project.files.kind(next) === "directory") folder = next;
      else rest[0].problem ??= "There is no such folder here, so this step is left out.";
    } else if (!spec && (first.text === "export" || command.every((word) => ASSIGNMENT.test(word.text)))) {
      readPrefix(first.text === "export" ? rest : command, environment);
    } else if (!command.some((word) => word.problem)) {
      first.problem = spec
        ? "Only the first command that starts a script is read."
        : "This command starts no Python script of this folder.";
    }
  }
  const shown = words.filter((word) => !word.operator || word.text !== ";");
  return { words: shown.map((word) => ({ text: word.text, problem: word.problem })), spec, environment };
}
