import type { Location } from "../base/location";
import { lookAlikeNote } from "../yaml/lookAlikes";
import type { Loader } from "./loader";
import type { Problem } from "./problem";
import type { KeyPath, Section } from "./tree";

/** The problem with a key that the schema lists as deprecated or renamed. */
export function retiredKey(key: KeyPath, loader: Loader, at: Location): Problem | undefined {
  const name = key.join(".");
  if (loader.deprecatedKeys.has(name)) {
    return { code: "deprecated-key", key, severity: "warning", message: `${name} is deprecated, and its value is ignored.`, at };
  }
  const renamed = loader.renamedKeys.get(name);
  if (!renamed) return undefined;
  const message = `${name} was renamed to ${renamed.to}.${renamed.message ? ` ${renamed.message}` : ""}`;
  return { code: "renamed-key", key, to: renamed.to, severity: "error", message, at };
}

/** The problem with a key that `section` lacks. */
export function missingKey(key: KeyPath, section: Section, at: Location): Problem {
  const name = key.join(".");
  if (!section.open)
    return { code: "unknown-key", key, severity: "error", message: `Unknown key ${name}.${lookAlikeNote(name)}`, at };
  return {
    code: "unverified-key",
    key,
    severity: "hint",
    message: `${name} cannot be checked, because ${section.open.reason}.`,
    at,
  };
}
