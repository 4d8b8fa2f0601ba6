import type { Location } from "../../base/location";
import { documentationOf } from "../../python/comments";
import type { Site } from "../../python/runtime/values";

export interface SiteFacts {
  keyAt: Location;
  valueAt: Location;
  /** The value's source. */
  text?: string;
  doc?: string;
}

const known = new WeakMap<object, SiteFacts>();

/** Remembered for as long as the parse lives, since every script of a project meets the same defaults. */
export function describeSite(site: Site): SiteFacts {
  if (!("module" in site)) return site;
  const { module, key, value } = site;
  let facts = known.get(key);
  if (!facts) {
    const { file, lines } = module;
    const doc = documentationOf(lines, key.range, value.range);
    known.set(key, (facts = { keyAt: { file, range: key.range }, valueAt: { file, range: value.range }, text: value.text, doc }));
  }
  return facts;
}
