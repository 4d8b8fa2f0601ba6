// A workspace with a real run manager, a real supervisor and a script that does as it is told.
import { buildSync } from "esbuild";
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RunManager } from "../../client/src/runs/manager";
import { listProcesses } from "../../client/src/runs/processes/table";
import { isActive } from "../../client/src/runs/run";
import { waitUntil } from "../../client/src/runs/waiting";
import { ensurePython } from "../hosts/python.mjs";
import { scratchFolder } from "./scratch";

/** Takes steps such as `say:hello`, `wait:gate` and `exit:3`, in order. It ends by itself if a test leaves it waiting. */
const SCRIPT = `
import os, signal, subprocess, sys, time

def wait(path):
    deadline = time.time() + 150
    while not os.path.exists(path) and time.time() < deadline:
        time.sleep(0.02)

def start(*steps, **options):
    return subprocess.Popen([sys.executable, __file__, *steps], **options)

for step in sys.argv[1:]:
    verb, _, word = step.partition(":")
    if verb == "say": print(word)
    if verb == "env": print(f"{word}={os.environ.get(word)}")
    if verb == "length": print(f"{word} has {len(os.environ.get(word, ''))}")
    if verb == "cat": print(open(word).read())
    if verb == "pid": print(f"{word} pid {os.getpid()}")
    if verb == "wait": wait(word)
    if verb == "exit": sys.exit(int(word))
    if verb == "count": open(word, "a").write("x")
    if verb == "deaf": signal.signal(signal.SIGTERM, signal.SIG_IGN)
    if verb == "polite": signal.signal(signal.SIGTERM, lambda *_: (print("saved a checkpoint"), sys.exit(0)))
    if verb == "worker": start("pid:worker", "wait:never")
    if verb == "stubborn": start("deaf", "pid:stubborn", "wait:never", start_new_session=True, env={"PYTHONUNBUFFERED": "1"})
    if verb == "daemon": start("fork").wait()
    if verb == "fork": start("pid:daemon", "wait:never", start_new_session=True)
    if verb == "hog": hog = b"x" * (int(word) << 20)
    while verb == "flood": print("x" * 4096)
`;

const bundles = new Map();
const opened = [];

/** One of our entry files, bundled as the build would. */
export function bundled(entry) {
  if (!bundles.has(entry)) {
    const outfile = join(scratchFolder(), "bundle.js");
    buildSync({ entryPoints: [entry], outfile, bundle: true, platform: "node" });
    bundles.set(entry, outfile);
  }
  return bundles.get(entry);
}

export async function until(condition, what = String(condition), limitMs = 45_000) {
  assert.ok(await waitUntil(condition, limitMs, 40), `Timed out waiting for ${what}`);
}

export function isGone(pid) {
  return listProcesses(pid).length === 0;
}

export function textUnder(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return files.map((entry) => readFileSync(join(entry.parentPath, entry.name), "utf8")).join("\n");
}

export function openRuns({
  files = {},
  limits = { maxParallel: 4, gpuSlots: [] },
  root = scratchFolder(files),
  graceMs = 1000,
} = {}) {
  const supervisor = bundled("client/src/runs/supervisor/main.ts");
  const script = join(root, "job.py");
  writeFileSync(script, SCRIPT);
  const newManager = (more = {}) => new RunManager({ root, supervisor, limits: () => limits, graceMs, ...more });
  const manager = newManager();
  opened.push(manager);
  const plan = (words, more = {}) => {
    const command = { words: ["job.py", ...words], files: [] };
    return { script, configs: [], dialect: "yacs", command, inputs: [], overrides: {}, values: {}, ...more };
  };
  const settings = { interpreter: ensurePython(), cwd: root };
  const log = (run) => (existsSync(run.logFile) ? readFileSync(run.logFile, "utf8") : "");
  const status = (run) => manager.get(run.id).status;
  return {
    root,
    supervisor,
    limits,
    manager,
    newManager,
    plan,
    settings,
    log,
    status,
    path: (name) => join(root, name),
    open: (gate) => writeFileSync(join(root, gate), ""),
    submit: (words, more = {}) => manager.submit({ ...settings, plan: plan(words), ...more }),
    sweep: (trials, more = {}) =>
      manager.submitSweep({ ...settings, trials: trials.map((words) => ({ plan: plan(words) })), ...more }),
    /** Submits a sweep from a process of its own, which prints a line when it has. */
    sweepInWindow(trials, more = {}) {
      const request = { ...settings, trials: trials.map((words) => ({ plan: plan(words) })), ...more };
      const window = spawn(process.execPath, [bundled("test/support/runWindow.ts")], { detached: true });
      window.stdin.write(`${JSON.stringify({ root, supervisor, limits, request })}\n`);
      return window;
    },
    started: (run) => JSON.parse(readFileSync(join(run.folder, "started.json"), "utf8")),
    logged: (run, text) => until(() => log(run).includes(text), `"${text}" in the log`),
    async pidOf(run, name) {
      const find = () => new RegExp(`${name} pid (\\d+)`).exec(log(run))?.[1];
      await until(() => find() !== undefined, `the pid of ${name}`);
      return Number(find());
    },
    async reaches(run, state, limitMs?) {
      const isThere = async () => (await manager.list()).find((each) => each.id === run.id)?.status.state === state;
      await until(isThere, state, limitMs).catch(() => assert.fail(`Not ${state}: ${JSON.stringify(status(run))}\n${log(run)}`));
      return status(run);
    },
  };
}

/** For `afterEach`: leaves no process behind, whatever the test did. */
export async function stopAllRuns() {
  for (const manager of opened.splice(0)) {
    await manager.stop((await manager.list()).filter((run) => isActive(run) && !run.foreign).map((run) => run.id));
  }
}
