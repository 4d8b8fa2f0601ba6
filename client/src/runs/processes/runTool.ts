import { execFile } from "node:child_process";
import { tmpdir } from "node:os";
import { errorCode } from "../errors";

interface ToolOptions {
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  input?: string;
  timeoutMs?: number;
}

const LARGEST_OUTPUT = 16 * 1024 * 1024;

/** Runs a short command, without a shell, for its output. A failure's message is what the command itself said. */
export function runTool(
  program: string,
  args: string[],
  { cwd, env, input, timeoutMs = 30_000 }: ToolOptions = {},
): Promise<Buffer> {
  const options = { cwd: cwd ?? tmpdir(), env, timeout: timeoutMs, maxBuffer: LARGEST_OUTPUT, windowsHide: true };
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { ...options, encoding: "buffer" }, (error, stdout, stderr) => {
      if (!error) return resolve(stdout);
      if (errorCode(error) === "ENOENT") return reject(new Error(`${program} was not found`));
      const complaint = stderr
        .toString()
        .trim()
        .replace(/\s*\n\s*/g, "; ")
        .replace(/\.$/, "");
      reject(new Error(error.killed ? `${program} did not answer in time` : complaint || `${program} failed (${error.code})`));
    });
    // A command that exits without reading its input breaks the pipe, and reports for itself.
    child.stdin?.on("error", () => undefined).end(input);
  });
}
