// dist/server.js. The transport comes from the command line: --stdio or --node-ipc.
import { loadBundle } from "../host/codeCache";
import type * as main from "./main";
import { tuneRuntime } from "../host/tuning";

/** Lets the first answers out before the cache is written. */
const SAVE_DELAY_MS = 100;

tuneRuntime();
const { exports, saveCache } = loadBundle<typeof main>("server.core.js");
exports.startServer(() => setTimeout(saveCache, SAVE_DELAY_MS));
