import assert from "node:assert/strict";
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { buildServer, eventually, SERVER, startEditorIn, stopEditorsAfterEach } from "../../protocol/harness";
import { scratchFolder } from "../../support/scratch";
import { cfgnode, workspace } from "../cli/run";

/** V8 checks this much of a cache itself. */
const HEADER_BYTES = 128;
const DAMAGE = {
  empty: () => "",
  truncated: (bytes) => bytes.subarray(0, bytes.length / 2),
  garbage: (bytes) => Buffer.alloc(bytes.length, "garbage"),
  "garbage behind a sound header": (bytes) => Buffer.from(bytes).fill("garbage", HEADER_BYTES),
  "a lost block": (bytes) => Buffer.from(bytes).fill(0, 8192, 12_288),
};

/** Each does some real work with the installation in `dist`, and checks the answer. */
const PROGRAMS = {
  async cli(dist, root, env) {
    const run = cfgnode(root, ["resolve", "--json", "configs/child.yaml"], { program: [join(dist, "cli.js")], env });
    assert.deepEqual([run.status, run.stderr], [0, ""]);
    assert.equal(run.json()[0].values["OPT.LR"].repr, "0.5");
  },
  async server(dist, root, env) {
    const editor = await startEditorIn(root, { server: join(dist, "server.js"), env });
    assert.match(await editor.open("configs/base.yaml", "LR").hover(), /OPT\.LR: float = 0\.5/);
  },
};

const cachesIn = (dist) => readdirSync(dist).filter((name) => name.includes(".cache"));

function install() {
  buildServer();
  const dist = scratchFolder();
  cpSync(dirname(SERVER), dist, { recursive: true, filter: (path) => !/\.cache(\.\d+)?$|webviews$/.test(path) });
  return dist;
}

async function warmUp(program, dist) {
  await PROGRAMS[program](dist, workspace());
  return eventually(() => {
    const name = cachesIn(dist).find((each) => each.startsWith(program) && each.endsWith(".cache"));
    assert.ok(name, "No cache was written.");
    return join(dist, name);
  });
}

for (const [program, work] of Object.entries(PROGRAMS)) {
  describe(`the bytecode cache of the ${program}`, function () {
    this.timeout(180_000);
    stopEditorsAfterEach();

    it("is kept while it is sound", async () => {
      const dist = install();
      const cache = await warmUp(program, dist);
      const { ino } = statSync(cache);
      await work(dist, workspace());
      assert.equal(statSync(cache).ino, ino);
    });

    it("is written again when it is damaged, or another program's", async () => {
      const dist = install();
      const cache = await warmUp(program, dist);
      const sound = readFileSync(cache);
      const foreign = readFileSync(await warmUp(program === "cli" ? "server" : "cli", dist));
      for (const [name, damage] of Object.entries({ ...DAMAGE, foreign: () => foreign })) {
        const damaged = Buffer.from(damage(sound));
        writeFileSync(cache, damaged);
        await assert.doesNotReject(work(dist, workspace()), name);
        await eventually(() => assert.ok(!readFileSync(cache).equals(damaged), name));
      }
    });

    it("is done without when it cannot be read", async () => {
      const dist = install();
      const cache = await warmUp(program, dist);
      rmSync(cache);
      mkdirSync(cache);
      await work(dist, workspace());
    });

    it("is done without in a read-only installation", async () => {
      // Root may write anywhere, so the program runs as nobody.
      const preload = join(scratchFolder({ "user.cjs": "if (process.getuid?.() === 0) process.setuid(65534);" }), "user.cjs");
      const [dist, root] = [install(), workspace()];
      chmodSync(root, 0o755);
      chmodSync(dist, 0o555);
      try {
        await work(dist, root, { NODE_OPTIONS: `--require ${JSON.stringify(preload)}` });
        assert.deepEqual(cachesIn(dist), []);
      } finally {
        chmodSync(dist, 0o755);
      }
    });
  });
}
