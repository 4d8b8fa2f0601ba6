import { chromium } from "playwright-core";
import { requireProgram } from "../programs.mjs";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "chrome"];
const LOOPBACK_ONLY = [
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** A headless Chromium that resolves no host name. */
export function launchBrowser() {
  const executablePath = process.env.CFGNODE_CHROMIUM ?? requireProgram(NAMES, "chromium");
  return chromium.launch({ executablePath, args: [...LOOPBACK_ONLY, "--disable-gpu"] });
}
