// Where a script changes a config before it merges it, the file alone cannot show that the library would raise.
import type { Preprocessing } from "../dialects/loader";
import type { Problem } from "../dialects/problem";

const NOTE = "The script changes what it reads before it merges it, so this may load all the same.";
/** No change to a file's content can mend these. */
const BEFORE_CONTENT: readonly Problem["code"][] = ["unreadable", "encoding", "missing-base", "base-cycle"];

export function afterPreprocessing(problems: Problem[], preprocessing: Preprocessing | undefined): Problem[] {
  if (!preprocessing) return problems;
  const { keys } = preprocessing;
  return problems.flatMap((problem): Problem[] => {
    // The script knows this key by name, so it is no slip.
    if (problem.code === "unknown-key" && keys?.has(problem.key[problem.key.length - 1])) return [];
    const isNamed = "key" in problem && problem.key.some((name) => keys?.has(name));
    const isInDoubt = problem.severity === "error" && (keys ? isNamed : !BEFORE_CONTENT.includes(problem.code));
    return [isInDoubt ? { ...problem, severity: "warning", message: `${problem.message} ${NOTE}` } : problem];
  });
}
