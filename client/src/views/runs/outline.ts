// The shape of the Runs tree, apart from VS Code.
import { basename, relative } from "node:path";
import { type Run, latestTrials } from "../../runs/run";
import { STATES, sweepTitleOf, titleOf } from "./labels";
import type { LocatedRun } from "./service";

export const GROUPINGS = { none: "Nothing", status: "Status", config: "Config", script: "Script", day: "Day" };
export type Grouping = keyof typeof GROUPINGS;

export interface RunNode extends LocatedRun {
  kind: "run";
  id: string;
}

export interface SweepNode {
  kind: "sweep";
  id: string;
  root: string;
  sweepId: string;
  label: string;
  /** The newest run of each trial, whatever the filter. */
  trials: Run[];
  children: RunNode[];
}

export interface GroupNode {
  kind: "group";
  id: string;
  label: string;
  children: OutlineNode[];
}

export type OutlineNode = RunNode | SweepNode | GroupNode;

export function buildOutline(runs: LocatedRun[], filter: string, grouping: Grouping): OutlineNode[] {
  const folders = groupBy(runs, ({ root }) => root).map(([root, own]): GroupNode => {
    return { kind: "group", id: root, label: basename(root), children: outlineOfFolder(root, own, filter, grouping) };
  });
  return folders.length === 1 ? folders[0].children : folders.filter((folder) => folder.children.length > 0);
}

export function runsUnder(node: OutlineNode): LocatedRun[] {
  return node.kind === "run" ? [node] : node.children.flatMap(runsUnder);
}

export function groupBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): [string, Item[]][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return [...groups];
}

function outlineOfFolder(root: string, runs: LocatedRun[], filter: string, grouping: Grouping): OutlineNode[] {
  const words = filter.toLowerCase().split(/\s+/).filter(Boolean);
  const all = runs.map(({ run }) => run);
  const shown = all.filter((run) => matches(run, root, words));
  const sweeps = new Map(groupBy(all, (run) => run.sweep?.id ?? ""));
  if (grouping === "none") return nestSweeps(root, root, shown, sweeps);
  const groups = groupBy(shown, (run) => groupLabel(run, root, grouping));
  const order = Object.values(STATES).map(({ word }) => word);
  if (grouping === "status") groups.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  return groups.map(([label, members]) => {
    const id = `${root}/${grouping}/${label}`;
    const children = grouping === "status" ? members.map((run) => runNode(root, run)) : nestSweeps(root, id, members, sweeps);
    return { kind: "group", id, label, children };
  });
}

function nestSweeps(root: string, parentId: string, runs: Run[], sweeps: Map<string, Run[]>): OutlineNode[] {
  return groupBy(runs, (run) => (run.sweep ? `sweep/${run.sweep.id}` : run.id)).map(([key, members]) => {
    const [first] = members;
    if (!first.sweep) return runNode(root, first);
    const sweepId = first.sweep.id;
    const trials = latestTrials(sweeps.get(sweepId) ?? [], sweepId);
    const children = members.toSorted((a, b) => (a.sweep?.index ?? 0) - (b.sweep?.index ?? 0)).map((run) => runNode(root, run));
    return { kind: "sweep", id: `${parentId}/${key}`, root, sweepId, label: sweepTitleOf(first), trials, children };
  });
}

function runNode(root: string, run: Run): RunNode {
  return { kind: "run", id: `${root}/run/${run.id}`, root, run };
}

function groupLabel(run: Run, root: string, grouping: Grouping): string {
  if (grouping === "status") return STATES[run.status.state].word;
  if (grouping === "day") return new Date(run.createdAt).toDateString();
  const file = grouping === "config" ? run.configs.findLast(Boolean) : run.script;
  return file ? relative(root, file) : `No ${grouping}`;
}

/** Every word must occur, and none that starts with a minus. */
function matches(run: Run, root: string, words: string[]): boolean {
  if (words.length === 0) return true;
  const files = [run.script, ...run.configs].map((file) => (file.startsWith(root) ? file.slice(root.length) : file));
  const overrides = Object.entries(run.overrides).map(([key, value]) => `${key}=${value} ${key}=${value.replace(/^'|'$/g, "")}`);
  const text = [titleOf(run), run.status.state, run.foreign, ...files, ...overrides].join(" ").toLowerCase();
  return words.every((word) => (/^-[^-]/.test(word) ? !text.includes(word.slice(1)) : text.includes(word)));
}
