import { join } from "node:path";
import { runTool } from "../processes/runTool";
import type { GitState } from "../run";
import { hashFile } from "../store/files";

/** Paths are from the top of the repository. Environment files hold secrets, and our own folder is not the run's code. */
const TRACKED = [":/", ...["**/.env", "**/.env.*", "**/*.env", "**/.cfgnode/**"].map((glob) => `:(top,exclude,glob)${glob}`)];
/** Other untracked files are mostly data and outputs. */
const UNTRACKED = [":(top,glob)**/*.py", ...["**/.*/**", "**/site-packages/**"].map((glob) => `:(top,exclude,glob)${glob}`)];
const MOST_UNTRACKED = 1000;

function git(folder: string, args: string[]): Promise<Buffer> {
  // Without the variable, git would take the index lock from under the user's own commands.
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0" };
  return runTool("git", ["-C", folder, "-c", "core.fsmonitor=false", ...args], { env, timeoutMs: 15_000 });
}

async function gitLine(folder: string, args: string[]): Promise<string> {
  return (await git(folder, args)).toString().replace(/\r?\n$/, "");
}

async function gitNames(folder: string, args: string[]): Promise<string[]> {
  return (await git(folder, args)).toString().split("\0").filter(Boolean);
}

/** The hashes of the files that differ from a commit. */
async function differingFiles(top: string, commit: string): Promise<GitState["uncommitted"]> {
  const [tracked, untracked] = await Promise.all([
    gitNames(top, ["diff", "--name-only", "--no-renames", "-z", commit, "--", ...TRACKED]),
    gitNames(top, ["ls-files", "--others", "--exclude-standard", "-z", "--", ...UNTRACKED]).catch(() => []),
  ]);
  return Object.fromEntries([...tracked, ...untracked.slice(0, MOST_UNTRACKED)].map((name) => [name, hashFile(join(top, name))]));
}

/** Undefined outside a repository, before its first commit, or without git. */
export async function readGit(folder: string): Promise<{ state: GitState; diff?: Buffer } | undefined> {
  try {
    const top = await gitLine(folder, ["rev-parse", "--show-toplevel"]);
    const [commit, branch] = (await gitLine(top, ["rev-parse", "HEAD", "--abbrev-ref", "HEAD"])).split("\n");
    // Spelled out, so that the user's diff settings cannot give a patch that does not apply.
    const plainPatch = ["--no-ext-diff", "--no-textconv", "--no-color", "--src-prefix=a/", "--dst-prefix=b/"];
    const [uncommitted, diff] = await Promise.all([
      differingFiles(top, commit),
      git(top, ["diff", ...plainPatch, commit, "--", ...TRACKED]).catch(() => undefined),
    ]);
    return { state: { commit, branch: branch === "HEAD" ? undefined : branch, uncommitted }, diff };
  } catch {
    return undefined;
  }
}

/** The present commit, and the files whose content is not what it was. Rejects where git cannot tell. */
export async function compareGit(folder: string, then: GitState): Promise<{ commit: string; files: string[] }> {
  const top = await gitLine(folder, ["rev-parse", "--show-toplevel"]);
  const [commit, now] = await Promise.all([gitLine(top, ["rev-parse", "HEAD"]), differingFiles(top, then.commit)]);
  const names = new Set([...Object.keys(now), ...Object.keys(then.uncommitted)]);
  // A file that differed then and is not listed now has been restored or removed, unless it is only ignored now.
  const hashNow = (name: string): string | null => (name in now ? now[name] : hashFile(join(top, name)));
  return { commit, files: [...names].filter((name) => hashNow(name) !== then.uncommitted[name]).map((name) => join(top, name)) };
}
