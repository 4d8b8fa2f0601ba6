// The processes of this machine, as each system lists them.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { tmpdir } from "node:os";

export interface ProcessRow {
  pid: number;
  parent: number;
  /** The session on Linux, the process group on macOS; Windows has neither. */
  group?: number;
  /** When it started, in the system's own terms. With the pid, it tells a process from a later one. */
  start: string;
}

export function readProc(pid: number, name: string): string {
  try {
    return readFileSync(`/proc/${pid}/${name}`, "utf8");
  } catch {
    return "";
  }
}

/** The name in brackets may itself hold spaces and brackets. */
export function parseProcStat(stat: string): ProcessRow[] {
  const [state, parent, , session, ...rest] = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  if (!stat || state === "Z" || state === "X") return [];
  return [{ pid: Number.parseInt(stat), parent: Number(parent), group: Number(session), start: rest[15] }];
}

export function parsePs(output: string): ProcessRow[] {
  return [...output.matchAll(/^ *(\d+) +(\d+) +(\d+) +(\S+) +(.*\S)/gm)]
    .filter((match) => !match[4].startsWith("Z"))
    .map(([, pid, parent, group, , start]) => ({ pid: Number(pid), parent: Number(parent), group: Number(group), start }));
}

export function parseWindows(output: string): ProcessRow[] {
  return [...output.matchAll(/^(\d+) (\d+) (\d+)\r?$/gm)].map(([, pid, parent, start]) => ({
    pid: Number(pid),
    parent: Number(parent),
    start,
  }));
}

/** The output of a system tool, whatever its exit code: `ps` fails where it has nothing to list. */
export function systemOutput(program: string, args: string[]): string {
  // A start time is compared as text, so it must not follow the locale or the time zone.
  const env = { ...process.env, LC_ALL: "C", TZ: "UTC" };
  try {
    return execFileSync(program, args, {
      encoding: "utf8",
      env,
      cwd: tmpdir(),
      stdio: "pipe",
      windowsHide: true,
      maxBuffer: 2 ** 26,
    });
  } catch (error) {
    return (error as { stdout?: string | null }).stdout ?? "";
  }
}

function queryWindows(columns: string, pid?: number): string {
  const filter = pid === undefined ? "" : `-Filter 'ProcessId=${pid}'`;
  const query = `Get-CimInstance Win32_Process ${filter} | Where-Object CreationDate | ForEach-Object { (${columns}) -join ' ' }`;
  return systemOutput("powershell.exe", ["-NoProfile", "-NonInteractive", "-Command", query]);
}

function linuxPids(): number[] {
  return readdirSync("/proc").map(Number).filter(Number.isInteger);
}

/** Every live process, or the one with this pid. */
export function listProcesses(pid?: number, platform = process.platform): ProcessRow[] {
  if (platform === "linux")
    return (pid === undefined ? linuxPids() : [pid]).flatMap((each) => parseProcStat(readProc(each, "stat")));
  if (platform === "win32")
    return parseWindows(queryWindows("$_.ProcessId, $_.ParentProcessId, $_.CreationDate.ToFileTimeUtc()", pid));
  const selection = pid === undefined ? ["-A"] : ["-p", String(pid)];
  return parsePs(
    systemOutput("ps", [...selection, ...["pid=", "ppid=", "pgid=", "stat=", "lstart="].flatMap((column) => ["-o", column])]),
  );
}

/** The command lines of all processes, as one text to search. */
export function allCommandLines(platform = process.platform): string {
  if (platform === "linux")
    return linuxPids()
      .map((pid) => readProc(pid, "cmdline"))
      .join("\n");
  return platform === "win32" ? queryWindows("$_.CommandLine") : systemOutput("ps", ["-A", "-ww", "-o", "args="]);
}
