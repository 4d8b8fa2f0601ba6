// Checks on parsed JSON, so that a damaged file never reaches code that trusts its types.

export type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

export const text: Check = (value) => typeof value === "string";
export const number: Check = (value) => Number.isFinite(value);
export const flag: Check = (value) => typeof value === "boolean";
/** Within the range of Date, which throws on formatting anything else. */
export const time: Check = (value) => typeof value === "number" && Math.abs(value) < 8.64e15;

export function matching(pattern: RegExp): Check {
  return (value) => typeof value === "string" && pattern.test(value);
}

export function oneOf(...allowed: unknown[]): Check {
  return (value) => allowed.includes(value);
}

export function either(...checks: Check[]): Check {
  return (value) => checks.some((check) => check(value));
}

export function optional(check: Check): Check {
  return either(oneOf(undefined), check);
}

export function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

export function mapOf(check: Check): Check {
  return (value) => isObject(value) && Object.values(value).every(check);
}

/** Fields that are not named here pass, so that a later release may add some. */
export function fields(checks: Record<string, Check>): Check {
  const entries = Object.entries(checks);
  return (value) => isObject(value) && entries.every(([name, check]) => check(value[name]));
}
