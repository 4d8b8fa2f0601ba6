// How runs are put into words, everywhere.
import { basename, parse } from "node:path";
import { type Run, type RunState, isActive } from "../../runs/run";

export const STATES: Record<RunState, { word: string; icon: string; color?: string }> = {
  running: { word: "Running", icon: "play-circle", color: "charts.blue" },
  stopping: { word: "Stopping", icon: "stop-circle", color: "charts.blue" },
  queued: { word: "Queued", icon: "history" },
  failed: { word: "Failed", icon: "error", color: "testing.iconFailed" },
  lost: { word: "Lost", icon: "warning", color: "testing.iconFailed" },
  unknown: { word: "Unknown", icon: "question" },
  stopped: { word: "Stopped", icon: "circle-slash" },
  succeeded: { word: "Succeeded", icon: "pass", color: "testing.iconPassed" },
};

/** What was run: its last config, or else its script. */
function subjectOf(run: Run): string {
  const config = run.configs.findLast(Boolean);
  return config ? parse(config).name : basename(run.script) || run.id;
}

export function titleOf(run: Run): string {
  if (!run.sweep) return run.name ?? subjectOf(run);
  return run.name && run.name !== run.sweep.name ? run.name : `${sweepTitleOf(run)} #${run.sweep.index + 1}`;
}

export function sweepTitleOf(trial: Run): string {
  return trial.sweep?.name ?? subjectOf(trial);
}

const OUTPUT_FOLDER = /(^|[._-])(out(put)?|log|save|work|exp|experiment|result|run)s?[._-]?(dir|directory|folder|path|root)$/i;

export function isOutputKey(key: string): boolean {
  return OUTPUT_FOLDER.test(key) || /^-*out(put)?s?$/i.test(key);
}

export function leafOf(key: string): string {
  return key.slice(key.lastIndexOf(".") + 1);
}

/** Short enough for a row: keys by their last part, and for a trial only what sets it apart. */
export function briefOverrides({ overrides, sweep }: Run): string {
  const all = Object.keys(overrides);
  const keys = sweep ? sweep.keys.filter((key) => key in overrides && !isOutputKey(key)) : all;
  const nameOf = (key: string): string =>
    all.some((other) => other !== key && leafOf(other) === leafOf(key)) ? key : leafOf(key);
  return keys.map((key) => `${nameOf(key)}=${overrides[key]}`).join(" ");
}

export function elapsedMs(run: Run, now = Date.now()): number | undefined {
  const { startedAt, endedAt } = run.status;
  const end = endedAt ?? (isActive(run) ? now : undefined);
  return startedAt === undefined || end === undefined ? undefined : Math.max(0, end - startedAt);
}

export function durationOf(run: Run): string {
  const elapsed = elapsedMs(run);
  if (elapsed === undefined) return "";
  const seconds = Math.floor(elapsed / 1000);
  const [minutes, hours, days] = [60, 3600, 86_400].map((unit) => Math.floor(seconds / unit));
  if (days > 0) return `${days}d ${hours % 24}h`;
  if (hours > 0) return `${hours}h ${minutes % 60}m`;
  if (minutes > 0) return `${minutes}m ${seconds % 60}s`;
  return seconds > 0 || isActive(run) ? `${seconds}s` : "<1s";
}

export function timeOf(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}

export function joined(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(" · ");
}
