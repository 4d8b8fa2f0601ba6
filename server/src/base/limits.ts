/** Where reading stops with a "limit" problem. Each is far above real use; docs/limits.md lists them. */
export const LIMITS = {
  /** Any file that we read. */
  fileBytes: 4 * 1024 * 1024,
  /** Lines, keys, values and punctuation marks in one YAML file. */
  yamlTokens: 100_000,
  /** In one string that yacs evaluates. A longer one has an unknown value. */
  literalTokens: 100_000,
  /** Collections inside one another, aliases followed. */
  nesting: 100,
  /** Values in one YAML file once its aliases are written out. */
  expandedValues: 200_000,
  /** Bases of bases. */
  chainDepth: 64,
  /** Files merged for one config; a base named twice counts twice. */
  chainFiles: 512,
  /** Keys in all of those files. */
  chainKeys: 100_000,
} as const;

/** Thrown to leave deep work at once; whoever started the work turns it into a problem. */
export class LimitExceeded extends Error {
  constructor(
    message: string,
    /** Where in the text the limit was passed. */
    readonly offset = 0,
  ) {
    super(message);
  }
}
