import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** The source of the single-file yacs, which is not ours to ship. */
export function librarySource() {
  const path = process.env.CFGNODE_CONFIG_YACS;
  assert.ok(path, "Set CFGNODE_CONFIG_YACS to the path of yacs.py in a clone of github.com/QiuJueqin/yacs.");
  return readFileSync(path, "utf8");
}
