import assert from "node:assert/strict";
import { once } from "node:events";
import { chmodSync, readdirSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { scratchFolder } from "../support/scratch";
import { DEFAULTS, EXPERIMENT, FVCORE, TRAIN } from "./fixtures";
import { startEditorIn, stopEditorsAfterEach } from "./harness";

/** Opens each file and makes every request about it. */
async function useEverything(editor, files) {
  const range = { start: { line: 0, character: 0 }, end: { line: 99, character: 0 } };
  for (const file of files) {
    await editor.open(file).diagnostics();
    for (const method of ["hover", "completion", "definition", "documentLink", "codeLens", "inlayHint", "codeAction"]) {
      await editor.atCursor(`textDocument/${method}`, { range, context: { diagnostics: [] } });
    }
    for (const method of ["binding", "loaders", "explain", "effectiveConfig"])
      await editor.request(`cfgnode/${method}`, { uri: editor.uri(file) });
    await editor.request("cfgnode/launch/model", { file: editor.path(file) });
  }
  await editor.request("cfgnode/configs", {});
  await editor.request("cfgnode/checkAll", {});
}

describe("opening a workspace", () => {
  stopEditorsAfterEach();

  it("executes nothing of it", async () => {
    // Each piece of the workspace leaves a file here if it is ever run.
    const traces = scratchFolder();
    const python = (name) => `open(${JSON.stringify(join(traces, name))}, "w").close()`;
    const program = (name) => `#!/bin/sh\n: > '${join(traces, name)}'\n`;
    const root = scratchFolder({
      ...FVCORE,
      "defaults.py": `import os, helper\n${python("import")}\nos.system("touch ${join(traces, "system")}")\n${DEFAULTS}`,
      "train.py": TRAIN.replace("cfg.merge_from_file(args.cfg)", "cfg.merge_from_file(args.cfg, allow_unsafe=True)"),
      "helper.py": `${python("helper")}\n`,
      "setup.py": `${python("setup")}\n`,
      "configs/module.py": `${python("python-config")}\ncfg = {"GPUS": (1,)}\n`,
      [EXPERIMENT]: [
        "NET:",
        `  TAG: !!python/object/apply:eval ['${python("eval")}']`,
        `  CKPT: !!python/object/apply:os.system ['touch ${join(traces, "tag")}']`,
        "OPT:",
        `  EPOCHS: ${python("literal")}`,
        "  LR: 0.5\n",
      ].join("\n"),
      ".vscode/settings.json": JSON.stringify({ "cfgnode.python.path": "bin/python" }),
      "bin/python": program("setting"),
      "bin/git": program("git"),
      ".venv/pyvenv.cfg": "",
      ".venv/bin/python": program("venv"),
      ".venv/lib/python3.11/site-packages/hook.pth": `import os; ${python("pth")}\n`,
      ".venv/lib/python3.11/site-packages/sitecustomize.py": `${python("site")}\n`,
    });
    for (const name of ["bin/python", "bin/git", ".venv/bin/python"]) chmodSync(join(root, name), 0o755);
    const editor = await startEditorIn(root, {
      settings: { python: { path: join(root, "bin/python") } },
      clientState: { interpreter: join(root, ".venv/bin/python") },
      env: { PATH: join(root, "bin") + delimiter + process.env.PATH },
    });
    await useEverything(editor, [EXPERIMENT, "configs/module.py", "defaults.py", "train.py"]);
    assert.match(await editor.open(EXPERIMENT, "LR").hover(), /default `0\.1`/);
    assert.deepEqual(readdirSync(traces), []);
  });

  it("fetches no URL", async () => {
    let connections = 0;
    const mock = createServer((_, response) => response.end("GPUS: (1,)\n")).on("connection", () => connections++);
    await once(mock.listen(0, "127.0.0.1"), "listening");
    try {
      const url = `http://127.0.0.1:${mock.address().port}`;
      const root = scratchFolder({
        ...FVCORE,
        "defaults.py": `from urllib.request import urlopen\nurlopen("${url}/code")\n${DEFAULTS}`,
        [EXPERIMENT]: `# yaml-language-server: $schema=${url}/schema.json\n_BASE_: ${url}/base.yaml\nNET:\n  CKPT: ${url}/w.pt\n`,
        "configs/secure.yaml": `# cfgnode: ${url}/train.py\n_BASE_: ${url.replace("http", "https")}/base.yaml\n`,
      });
      const editor = await startEditorIn(root, { settings: { extraPaths: [url], pathSchemes: { data: url } } });
      await useEverything(editor, [EXPERIMENT, "configs/secure.yaml"]);
      assert.match(await editor.open("configs/secure.yaml", "_BASE_").hover(), /Not read: `https:/);
      assert.equal(connections, 0);
    } finally {
      mock.close();
    }
  });
});
