import { findProgram } from "../programs.mjs";

/** Desktop VS Code where `code` is on PATH, unless CFGNODE_VSCODE says "desktop" or "browser". */
export function prefersDesktop() {
  const asked = process.env.CFGNODE_VSCODE;
  if (!asked) return findProgram(["code"]) !== undefined;
  if (asked !== "desktop" && asked !== "browser")
    throw new Error(`CFGNODE_VSCODE is "${asked}", but must be "desktop" or "browser".`);
  return asked === "desktop";
}
