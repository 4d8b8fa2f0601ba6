// The language server and `cfgnode check` on a checkout of detectron2, beside yaml-language-server.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { scratchFolder } from "../test/support/scratch";
import { type Position, openIn } from "./editor";
import { type Figure, inTurns, median, timed } from "./figures";

const SERVER = resolve("dist/server.js");
const CLI = resolve("dist/cli.js");
const PEER = resolve("node_modules/yaml-language-server/out/server/src/server.js");
const CONFIG = "configs/COCO-InstanceSegmentation/mask_rcnn_R_50_FPN_3x.yaml";
/** The default of SOLVER.MAX_ITER: an answer that holds it comes from the schema. */
const DEFAULT = "40000";
const ROUNDS = 5;
const EDITS = 100;
const COPIES = 10;

const hoverPosition = (text: string): Position => ({
  line: text.split("\n").findIndex((line) => line.includes("MAX_ITER")),
  character: 4,
});

/** The peer cannot read Python, so it is handed the defaults as a JSON Schema. */
function peerSettings(checkout: string): Record<string, unknown> {
  const folder = scratchFolder({ "empty.yaml": "# cfgnode: tools/train_net.py\nVERSION: 2\n" });
  const { values } = JSON.parse(
    execFileSync(process.execPath, [CLI, "resolve", "--json", join(folder, "empty.yaml")], { cwd: checkout, encoding: "utf8" }),
  );
  const schema = { properties: {} };
  for (const [key, { repr }] of Object.entries<{ repr: string }>(values)) {
    key.split(".").reduce((parent, name) => ((parent.properties ??= {})[name] ??= {}), schema).description = `default ${repr}`;
  }
  writeFileSync(join(folder, "schema.json"), JSON.stringify(schema));
  const offline = { schemaStore: { enable: false }, kubernetesCRDStore: { enable: false } };
  return {
    yaml: { hover: true, completion: true, validate: true, ...offline, schemas: { [join(folder, "schema.json")]: "*.yaml" } },
  };
}

async function session(server: string, root: string, config: string, settings?: Record<string, unknown>) {
  const start = performance.now();
  const editor = await openIn(server, root, config, settings);
  await editor.askUntil("hover", hoverPosition(editor.text), DEFAULT);
  const firstHover = performance.now() - start;
  async function editThen(feature: string, position: Position, line: string, word: string): Promise<number> {
    const times: number[] = [];
    for (let edit = 0; edit < EDITS; edit++) {
      times.push(
        await timed(
          () => (
            editor.edit(`${editor.text}${line.replace("%", `${edit}`)}\n# ${edit}\n`),
            editor.askUntil(feature, position, word)
          ),
        ),
      );
    }
    return median(times);
  }
  const complete = await editThen(
    "completion",
    { line: editor.text.split("\n").length - 1, character: 6 },
    "  WARM",
    "WARMUP_ITERS",
  );
  const hover = await editThen("hover", hoverPosition(editor.text), "  GAMMA: 0.2", DEFAULT);
  const retyped = await editThen("hover", hoverPosition(editor.text), "  GAMMA: 0.%", DEFAULT);
  const peak = editor.peakMegabytes();
  editor.close();
  return { firstHover, complete, hover, retyped, peak };
}

async function check(root: string) {
  const report = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
  let run;
  const time = await timed(
    () => (run = spawnSync(process.execPath, ["--import", report, CLI, "check"], { cwd: root, encoding: "utf8" })),
  );
  if (run.status !== 0) throw new Error(`cfgnode check failed: ${run.stdout}${run.stderr}`);
  return { time, peak: Number(run.stderr.trim().split("\n").at(-1)) / 1024 };
}

async function whileIndexing(root: string, config: string) {
  const editor = await openIn(SERVER, root, config);
  const position = hoverPosition(editor.text);
  await editor.askUntil("hover", position, DEFAULT);
  let indexed = false;
  void editor.listConfigs().then(() => (indexed = true));
  const waits: number[] = [];
  for (; !indexed; await sleep(5)) waits.push(await timed(() => editor.ask("hover", position)));
  editor.close();
  return { typical: median(waits), worst: Math.max(...waits) };
}

async function withoutConfigs(root: string, file: string) {
  const editor = await openIn(SERVER, root, file);
  await editor.ask("hover", { line: 0, character: 1 });
  await sleep(3000);
  const processor = editor.processorMs();
  editor.close();
  return { processor };
}

function copyOf(checkout: string, names: string[], isKept: (path: string) => boolean = () => true): string {
  const root = scratchFolder();
  for (const name of names)
    cpSync(checkout, join(root, name), { recursive: true, filter: (path) => !path.endsWith(".git") && isKept(path) });
  return root;
}

/** 100,000 files, under names that no .gitignore covers: a flat folder, a dataset by class, outputs and an environment. */
function addClutter(root: string): void {
  const fill = (folder: string, count: number, extension: string): void => {
    mkdirSync(join(root, folder), { recursive: true });
    for (let index = 0; index < count; index++) writeFileSync(join(root, folder, `f${index}.${extension}`), "");
  };
  fill("images", 40_000, "jpg");
  fill("results", 10_000, "png");
  for (let index = 0; index < 300; index++) fill(`by_class/c${index}`, 100, "jpg");
  for (let index = 0; index < 200; index++) fill(`my_env/lib/python3.11/site-packages/p${index}`, 100, "py");
  writeFileSync(join(root, "my_env/pyvenv.cfg"), "");
}

export async function serverFigures(checkout: string): Promise<Figure[]> {
  const large = copyOf(
    checkout,
    Array.from({ length: COPIES }, (_, index) => `copy${index}`),
  );
  const cluttered = copyOf(checkout, ["."]);
  addClutter(cluttered);
  const plain = copyOf(checkout, ["."], (path) => !/[\\/](?:configs?|projects|tools|demo|tests|model_zoo)$/.test(path));
  writeFileSync(join(plain, "notes.yaml"), "title: notes\n");
  const empty = scratchFolder({ "notes.yaml": "title: notes\n" });
  const settings = peerSettings(checkout);
  const [inOne, inLarge] = [join(checkout, CONFIG), join(large, "copy5", CONFIG)];

  const [ours, peer, oursLarge, oursCluttered] = await inTurns(ROUNDS, [
    () => session(SERVER, checkout, inOne),
    () => session(PEER, checkout, inOne, settings),
    () => session(SERVER, large, inLarge),
    () => session(SERVER, cluttered, join(cluttered, CONFIG)),
  ]);
  const [checked, checkedLarge] = await inTurns(ROUNDS, [() => check(checkout), () => check(large)]);
  const [busy, busyLarge] = await inTurns(ROUNDS, [() => whileIndexing(checkout, inOne), () => whileIndexing(large, inLarge)]);
  const [idle, bare] = await inTurns(
    3,
    [plain, empty].map((root) => () => withoutConfigs(root, join(root, "notes.yaml"))),
  );

  const pair = (label: string, unit: string, value: number, other: string, otherValue: number): Figure[] => [
    { label, value, unit },
    { label: `  ${other}`, value: otherValue, unit },
    { label: "  ratio", value: value / otherValue, unit: "x" },
  ];
  return [
    ...pair("First right hover", "ms", ours.firstHover, "yaml-language-server", peer.firstHover),
    ...pair("Edit, then complete", "ms", ours.complete, "yaml-language-server", peer.complete),
    ...pair("Edit a comment, then hover", "ms", ours.hover, "yaml-language-server", peer.hover),
    ...pair("Edit a value, then hover", "ms", ours.retyped, "yaml-language-server", peer.retyped),
    ...pair("Peak memory", "MB", ours.peak, "yaml-language-server", peer.peak),
    ...pair("cfgnode check", "ms", checked.time, "yaml-language-server's first hover", peer.firstHover),
    ...pair("Ten copies: cfgnode check", "ms", checkedLarge.time, "one copy", checked.time),
    ...pair("Ten copies: its peak memory", "MB", checkedLarge.peak, "one copy", checked.peak),
    ...pair("Ten copies: first hover", "ms", oursLarge.firstHover, "one copy", ours.firstHover),
    ...pair("With 100,000 other files: first hover", "ms", oursCluttered.firstHover, "without", ours.firstHover),
    ...pair("No config library: processor time", "ms", idle.processor, "in an empty folder", bare.processor),
    { label: "Hover while indexing: median", value: busy.typical, unit: "ms" },
    { label: "  slowest", value: busy.worst, unit: "ms" },
    { label: "  slowest, ten copies", value: busyLarge.worst, unit: "ms" },
  ];
}
