import { cpSync } from "node:fs";
import { join } from "node:path";

const SHIPPED = ["package.json", "dist", "media", "syntaxes", "docs/images"];

/** Installs the built checkout. It is a copy, because VS Code writes into an installed extension's manifest. */
export function installCheckout(dataFolder) {
  for (const name of SHIPPED) cpSync(name, join(dataFolder, "extensions/cfgnode", name), { recursive: true });
}
