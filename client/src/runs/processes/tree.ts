import { waitUntil } from "../waiting";
import type { ProcessId } from "./identity";
import { listProcesses, readProc, systemOutput, type ProcessRow } from "./table";

/** Set for every run, and inherited by all that it starts. */
export const RUN_FOLDER_VARIABLE = "CFGNODE_RUN_DIR";
export const GRACE_MS = 10_000;

/** The `known` processes that still live, the root's group, and all their descendants. */
export function treeOf(rows: ProcessRow[], root: ProcessId, known: ProcessId[], platform = process.platform): ProcessRow[] {
  const isKnown = (row: ProcessRow): boolean => [root, ...known].some(({ pid, start }) => row.pid === pid && row.start === start);
  const isRootReused = rows.some((row) => row.pid === root.pid && row.start !== root.start);
  // Windows keeps a dead parent's pid in its children. That finds orphans, but an older child belongs to an earlier process.
  const isChild = (row: ProcessRow, parent: ProcessId): boolean =>
    row.parent === parent.pid && (platform !== "win32" || (parent.start !== "" && BigInt(row.start) >= BigInt(parent.start)));
  const isLeftByRoot = (row: ProcessRow): boolean => !isRootReused && (row.group === root.pid || isChild(row, root));
  const tree = new Set(rows.filter((row) => isKnown(row) || isLeftByRoot(row)));
  for (const member of tree) {
    for (const row of rows) if (isChild(row, member)) tree.add(row);
  }
  return [...tree];
}

export function taskkillArguments(members: ProcessId[], firmly: boolean): string[] {
  return [...(firmly ? ["/F"] : []), ...members.flatMap(({ pid }) => ["/PID", String(pid)])];
}

function signal(members: ProcessId[], firmly: boolean): void {
  if (process.platform === "win32") {
    if (members.length > 0) systemOutput("taskkill.exe", taskkillArguments(members, firmly));
    return;
  }
  for (const { pid } of members) {
    try {
      process.kill(pid, firmly ? "SIGKILL" : "SIGTERM");
    } catch {
      // It has just ended.
    }
  }
}

/** On Linux, finds even a daemon that has left both its parent and its session. */
function markedFor(runFolder: string, rows: ProcessRow[]): ProcessRow[] {
  if (process.platform !== "linux") return [];
  return rows.filter((row) => readProc(row.pid, "environ").split("\0").includes(`${RUN_FOLDER_VARIABLE}=${runFolder}`));
}

/** Asks every process of a run to end, and kills those that are left after the grace period. */
export async function endTree(root: ProcessId, runFolder: string, graceMs: number): Promise<void> {
  let members: ProcessId[] = [];
  const isGone = (): boolean => {
    const rows = listProcesses().filter((row) => row.pid !== process.pid);
    members = treeOf(rows, root, [...members, ...markedFor(runFolder, rows)]);
    return members.length === 0;
  };
  if (isGone()) return;
  signal(members, false);
  if (await waitUntil(isGone, graceMs, 200)) return;
  // Repeated, since a process may start another just before it is killed.
  await waitUntil(() => {
    signal(members, true);
    return isGone();
  }, GRACE_MS);
}
