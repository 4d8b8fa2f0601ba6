#!/usr/bin/env node
// dist/cli.js.
import { loadBundle } from "../host/codeCache";
import { tuneRuntime } from "../host/tuning";

tuneRuntime();
const { saveCache } = loadBundle("cli.core.js");
// --help and wrong calls run too little of the code to be worth caching.
process.once("beforeExit", (code) => {
  if (code !== 2 && ["check", "resolve"].includes(process.argv[2]) && !process.argv.includes("--help")) saveCache();
});
