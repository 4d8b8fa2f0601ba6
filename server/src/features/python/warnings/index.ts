import type { Project } from "../../../project/project";
import type { Finding } from "../../diagnostics/finding";
import { configsOf, familiesOf } from "../families";
import { Meanings, meaningsOf } from "../meanings";
import { CodeChecker } from "./checker";

export { CodeChecker };

/**
 * A function that gives a file's warnings, without hints. The schemas that configs are bound to are at hand, and clear most
 * projects. Every other script is evaluated only once a file looks wrong by those.
 */
export function quickChecker(project: Project): (file: string) => Finding[] {
  const bound = familiesOf(project, [], configsOf(project));
  const glance = bound.length > 0 ? new CodeChecker(new Meanings(project, bound)) : undefined;
  let thorough: CodeChecker | undefined;
  return (file) => {
    if (glance && !glance.isSuspect(file, "warning")) return [];
    thorough ??= new CodeChecker(meaningsOf(project));
    return thorough.findingsIn(file).filter(({ severity }) => severity !== "hint");
  };
}
