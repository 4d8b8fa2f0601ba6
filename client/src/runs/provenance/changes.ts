// What would make a rerun differ from the run.
import { dirname, relative } from "node:path";
import type { Variables } from "../request";
import type { Provenance, RunChange, RunDetails } from "../run";
import { changedFiles, hashFile } from "../store/files";
import { compareGit } from "./git";
import { readPython } from "./python";

const MOST_NAMED = 8;

function enumerate(items: string[]): string {
  const more = items.length - MOST_NAMED;
  return items.slice(0, MOST_NAMED).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

function nameFiles(files: string[], { settings }: RunDetails): string {
  return enumerate(files.map((file) => relative(settings.cwd, file)).sort());
}

function configChanges(details: RunDetails): RunChange[] {
  const files = changedFiles(details.inputHashes);
  if (files.length === 0) return [];
  const effect = details.plan.frozen ? "The rerun uses the recorded values." : "The rerun reads them as they are now.";
  return [{ kind: "config", message: `Files that its values came from have changed: ${nameFiles(files, details)}. ${effect}` }];
}

async function codeChanges(details: RunDetails, { git, scriptHash }: Provenance): Promise<RunChange[]> {
  const { script, configs } = details.plan;
  const changes: RunChange[] = [];
  const now = git && (await compareGit(dirname(script), git).catch(() => undefined));
  if (git && now?.commit !== git.commit) {
    const present = now ? `the repository is now at ${now.commit.slice(0, 8)}` : "git cannot find that commit here";
    changes.push({ kind: "commit", message: `It ran at commit ${git.commit.slice(0, 8)}; ${present}.` });
  }
  // A Python file among the inputs is code as well, and the frozen values do not cover that.
  const isOnlyConfig = (file: string): boolean =>
    configs.includes(file) || (file in details.inputHashes && !file.endsWith(".py"));
  const files = new Set(now?.files.filter((file) => !isOnlyConfig(file)));
  if (hashFile(script) !== scriptHash) files.add(script);
  if (files.size > 0) changes.push({ kind: "code", message: `Code has changed: ${nameFiles([...files], details)}.` });
  return changes;
}

async function pythonChanges(
  { settings }: RunDetails,
  { python: then }: Provenance,
  environment: Variables,
): Promise<RunChange[]> {
  if (!then) return [];
  const now = await readPython(settings.interpreter, environment, settings.cwd);
  if (!now) return [{ kind: "python", message: `Its interpreter, ${settings.interpreter}, no longer starts.` }];
  const changes: RunChange[] = [];
  if (now.version !== then.version)
    changes.push({ kind: "python", message: `Python was ${then.version} and is now ${now.version}.` });
  const packages = Object.keys({ ...then.packages, ...now.packages })
    .filter((name) => then.packages[name] !== now.packages[name])
    .map((name) => `${name} ${then.packages[name] ?? "absent"} → ${now.packages[name] ?? "absent"}`);
  if (packages.length > 0) changes.push({ kind: "packages", message: `Packages have changed: ${enumerate(packages)}.` });
  return changes;
}

function secretChanges({ secretNames }: RunDetails, environment: Variables): RunChange[] {
  const missing = secretNames.filter((name) => !(name in environment));
  if (missing.length === 0) return [];
  return [{ kind: "secret", message: `Secrets are not stored, and these are not set now: ${enumerate(missing)}.` }];
}

/** `environment` is the one that the rerun would get. */
export async function findChanges(details: RunDetails, environment: Variables): Promise<RunChange[]> {
  const { provenance } = details;
  const others = provenance
    ? await Promise.all([codeChanges(details, provenance), pythonChanges(details, provenance, environment)])
    : [];
  return [...configChanges(details), ...others.flat(), ...secretChanges(details, environment)];
}
