import type { CommandLine } from "../run";
import { isSecret } from "./secrets";

export type Shell = "posix" | "powershell";

/** One word for sh, bash or zsh. Single quotes leave nothing to expand, history included. */
export function quotePosix(word: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

/** PowerShell ends a string at typographic single quotes too. */
function powerShellString(word: string): string {
  return `'${word.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

/** Bare words are kept to those that PowerShell reads neither as a number nor as a parameter to split. */
function quotePowerShell(word: string): string {
  return /^(--?[a-z][\w-]*|[a-z_][\w:./\\-]*)$/i.test(word) ? word : powerShellString(word);
}

/** A command as text to paste into a terminal. Secret variables are left for the terminal's own environment to supply. */
export function shellText(command: CommandLine, shell: Shell = process.platform === "win32" ? "powershell" : "posix"): string {
  const variables = Object.entries(command.variables).filter(([name, value]) => !isSecret(name, value));
  if (shell === "powershell") {
    const assignments = variables.map(([name, value]) => `\${env:${name.replace(/[`{}]/g, "`$&")}} = ${powerShellString(value)}`);
    const call = `& ${command.argv.map(quotePowerShell).join(" ")}`;
    return [`Set-Location -LiteralPath ${powerShellString(command.cwd)}`, ...assignments, call].join("; ");
  }
  const areNames = variables.every(([name]) => /^[a-z_]\w*$/i.test(name));
  const assignments = areNames
    ? variables.map(([name, value]) => `${name}=${quotePosix(value)}`)
    : ["env", "--", ...variables.map(([name, value]) => quotePosix(`${name}=${value}`))];
  return `cd ${quotePosix(command.cwd)} && ${[...assignments, ...command.argv.map(quotePosix)].join(" ")}`;
}
