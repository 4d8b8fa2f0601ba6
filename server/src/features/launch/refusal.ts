import type { FieldId, LaunchProblem } from "../../protocol/launch";

/** Why something that the user typed cannot be launched. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly field?: FieldId,
  ) {
    super(message);
  }
}

/** Runs `step`; a refusal becomes an error in `problems`, so that the other fields are still checked. */
export function attempt<Result>(problems: LaunchProblem[], field: FieldId | undefined, step: () => Result): Result | undefined {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.push({ severity: "error", message: error.message, field: error.field ?? field });
    return undefined;
  }
}

export function hasErrors(problems: readonly { severity: string }[]): boolean {
  return problems.some((problem) => problem.severity === "error");
}
