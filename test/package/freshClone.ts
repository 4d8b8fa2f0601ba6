import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/scratch";

/** `npm test` describes this checkout in variables that a user's shell would not have. */
export const userEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package_|lifecycle_|config_(local_)?prefix)/.test(name)),
);

export const run = (cwd, program, ...args) =>
  execFileSync(program, args, { cwd, env: userEnvironment, encoding: "utf8", stdio: "pipe" });

/** A repository of the working tree as it stands, with nothing built or installed. */
export function freshClone() {
  const repository = scratchFolder();
  const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
  run(repository, "git", "init");
  run(repository, "git", "add", "--all");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit", "--message=Test");
  return repository;
}
