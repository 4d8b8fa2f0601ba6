import { version } from "../../../package.json";
import { loadPythonParser } from "../host/pythonParser";
import { check } from "./check";
import { HELP } from "./help";
import { parseCommand, UsageError } from "./options";
import { resolveFiles } from "./resolve";

const WRONG_CALL = 2;

async function run(words: string[]): Promise<number> {
  const command = parseCommand(words);
  if (command.name === "help" || command.name === "version") {
    process.stdout.write(command.name === "help" ? HELP : `${version}\n`);
    return 0;
  }
  await loadPythonParser();
  const passed = command.name === "check" ? check(command) : resolveFiles(command);
  return passed ? 0 : 1;
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

// The exit code is set, never forced: process.exit would cut off what a pipe has not taken yet.
run(process.argv.slice(2)).then(
  (code) => (process.exitCode = code),
  (error: Error) => {
    const explanation = error instanceof UsageError ? `${error.message}\nTry "cfgnode --help".` : error.stack;
    process.stderr.write(`cfgnode: ${explanation}\n`);
    process.exitCode = WRONG_CALL;
  },
);
