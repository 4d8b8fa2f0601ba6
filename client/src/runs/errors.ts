export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function isDiskFull(error: unknown): boolean {
  // Node has no name for EDQUOT, which is 122 on Linux.
  return ["ENOSPC", "EDQUOT"].includes(errorCode(error) ?? "") || (error as NodeJS.ErrnoException | undefined)?.errno === -122;
}

/** The cause of an error, as a clause that can follow a colon. */
export function describeError(error: unknown): string {
  if (isDiskFull(error)) return "the disk is full, or its quota is used up";
  return error instanceof Error ? error.message : String(error);
}
