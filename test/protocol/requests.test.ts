import assert from "node:assert/strict";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { DEFAULTS, EXPERIMENT, FVCORE, ON_BASE, TRAIN } from "./fixtures";
import { eventually, startEditor, stopEditorsAfterEach } from "./harness";

const OTHER_SCRIPT = TRAIN.replace("cfg = get_cfg()", "cfg = get_cfg()\n    cfg.EXTRA = 1");
const PROJECT = {
  ...FVCORE,
  "tools/extra.py": OTHER_SCRIPT,
  [EXPERIMENT]: `${ON_BASE}OPT:\n  EPOCHS: 3\n`,
  "configs/broken.yaml": `${ON_BASE}OPT:\n  LRR: 0.5\n  AMP: True\n  AMP: True\n`,
  "compose.yaml": "services:\n  web:\n    image: x\n",
};

describe("custom requests", () => {
  stopEditorsAfterEach();

  it("names a config's loader, and the loaders it could have", async () => {
    const editor = await startEditor(PROJECT);
    const loader = { script: editor.uri("train.py"), label: "train.py", dialect: "fvcore", fit: "all 6 keys fit" };
    assert.deepEqual(await editor.request("cfgnode/binding", { uri: editor.uri(EXPERIMENT) }), { by: "evidence", loader });
    const loaders = await editor.request("cfgnode/loaders", { uri: editor.uri(EXPERIMENT) });
    assert.deepEqual(
      loaders.map(({ label }) => label),
      ["train.py", "tools/extra.py"],
    );
    assert.deepEqual(loaders[0], loader);
    assert.equal(
      (await editor.request("cfgnode/binding", { uri: editor.uri("configs/broken.yaml") })).loader.fit,
      "6 of 7 keys fit",
    );
    assert.equal(await editor.request("cfgnode/binding", { uri: editor.uri("compose.yaml") }), null);
    assert.equal(await editor.request("cfgnode/binding", { uri: "untitled:Untitled-1" }), null);

    editor.type(EXPERIMENT, "# cfgnode: tools/extra.py\nGPUS: (1,)\n");
    const chosen = await editor.request("cfgnode/binding", { uri: editor.uri(EXPERIMENT) });
    assert.deepEqual([chosen.by, chosen.loader.label], ["comment", "tools/extra.py"]);
  });

  it("explains the choice and the runners-up, and why a file is no config", async () => {
    const editor = await startEditor(PROJECT);
    const explanation = await editor.request("cfgnode/explain", { uri: editor.uri(EXPERIMENT) });
    assert.match(explanation, /Loaded by \[train\.py\].* with \*\*fvcore\*\*/);
    assert.match(explanation, /\| \[tools\/extra\.py\].* \| fvcore \| all 6 keys fit \|/);
    assert.match(await editor.request("cfgnode/explain", { uri: editor.uri("compose.yaml") }), /not treated as a config/);
  });

  it("explains which import is missing and how to supply it", async () => {
    const train = TRAIN.replace("import argparse", "import argparse\nfrom heads import add_head_config").replace(
      "cfg = get_cfg()",
      "cfg = get_cfg()\n    add_head_config(cfg)",
    );
    const editor = await startEditor({ ...FVCORE, "train.py": train });
    const explanation = await editor.request("cfgnode/explain", { uri: editor.uri("configs/base.yaml") });
    assert.match(explanation, /`heads`, imported at \[train\.py:2\]/);
    assert.match(explanation, /cfgnode\.extraPaths/);
  });

  it("writes a child config that is clean where it is to go", async () => {
    const editor = await startEditor(PROJECT);
    const { text } = await editor.request("cfgnode/childConfig", {
      uri: editor.uri(EXPERIMENT),
      target: editor.uri("configs/new/a.yaml"),
    });
    assert.match(text, /^_BASE_: "?\.\.\/exp\.yaml/m);
    editor.changeOnDisk({ "configs/new/a.yaml": `${text}OPT:\n  EPOCHS: 4\n` });
    assert.match(await editor.open("configs/new/a.yaml", "EPOCHS").hover(), /base `3`/);
    await editor.expectCodes("configs/new/a.yaml", []);
  });

  it("lists the configs with their bases and problems", async () => {
    const editor = await startEditor(PROJECT);
    const configs = await editor.request("cfgnode/configs", {});
    assert.deepEqual(
      configs.map(({ uri, bases, errors, warnings }) => [editor.name(uri), bases.map(editor.name), errors, warnings]).sort(),
      [
        ["configs/base.yaml", [], 0, 0],
        ["configs/broken.yaml", ["configs/base.yaml"], 1, 1],
        [EXPERIMENT, ["configs/base.yaml"], 0, 0],
      ],
    );
  });

  it("locates a key: where the chain last sets it, or else its default", async () => {
    const editor = await startEditor(PROJECT);
    const locate = async (file, key) => {
      const place = await editor.request("cfgnode/locateKey", { uri: editor.uri(file), key });
      return place && editor.place(place);
    };
    assert.equal(await locate(EXPERIMENT, "OPT.EPOCHS"), `${EXPERIMENT}:3`);
    assert.equal(await locate(EXPERIMENT, "OPT.LR"), "configs/base.yaml:4");
    assert.equal(await locate(EXPERIMENT, "GPUS"), "defaults.py:4");
    assert.equal(await locate("configs/broken.yaml", "OPT.LRR"), "configs/broken.yaml:3");
    assert.equal(await locate(EXPERIMENT, "NOPE"), null);
  });

  it("answers the launch form's requests", async () => {
    const editor = await startEditor(PROJECT);
    const model = await editor.request("cfgnode/launch/model", { file: editor.path(EXPERIMENT) });
    assert.deepEqual([model.script, model.configs], ["train.py", [EXPERIMENT]]);
  });

  it("checks all configs with progress, and keeps their diagnostics current though they are closed", async () => {
    const editor = await startEditor(PROJECT);
    const summary = await editor.request("cfgnode/checkAll", { workDoneToken: "all" });
    assert.deepEqual(summary, { checked: 3, skipped: 1, errors: 1, warnings: 1, cancelled: false });
    await editor.expectCodes("configs/broken.yaml", ["unknown-key", "duplicate-key"]);
    await eventually(() =>
      assert.match(
        editor
          .messages("$/progress")
          .map(({ value }) => value.kind)
          .join(" "),
        /^begin( report)+ end$/,
      ),
    );

    editor.changeOnDisk({ "defaults.py": DEFAULTS.replace("_C.OPT.AMP", "_C.OPT.LRR = 0.1\n_C.OPT.AMP") });
    await editor.expectCodes("configs/broken.yaml", ["duplicate-key"]);
    editor.changeOnDisk({ "configs/broken.yaml": null });
    await editor.expectCodes("configs/broken.yaml", []);
  });

  it("stops checking when it is cancelled", async () => {
    const many = Object.fromEntries(Array.from({ length: 1500 }, (_, index) => [`configs/n${index}.yaml`, ON_BASE]));
    const editor = await startEditor([PROJECT, many]);
    const source = new CancellationTokenSource();
    const answer = editor.request("cfgnode/checkAll", { workDoneToken: "all" }, source.token);
    source.cancel();
    const { cancelled, checked } = await answer;
    assert.ok(cancelled && checked < 1500, `checked ${checked}`);
  });
});
