import { chromium } from "playwright-core";
import { requireChromium } from "../programs.mjs";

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
  return chromium.launch({ executablePath: requireChromium(), args: [...LOOPBACK_ONLY, "--disable-gpu"] });
}
