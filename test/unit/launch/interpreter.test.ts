import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, chmodSync, existsSync, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { activationVariables, standardVariables } from "../../../client/src/interpreter/activate";
import { locateInterpreter } from "../../../client/src/interpreter/locate";
import { ensurePython } from "../../hosts/python.mjs";
import { scratchFolder } from "../../support/scratch";

function withPrograms(...names) {
  const root = scratchFolder(Object.fromEntries(names.map((name) => [name, '#!/bin/sh\ntouch "$0.ran"\n'])));
  names.forEach((name) => chmodSync(join(root, name), 0o755));
  return root;
}

describe("the choice of interpreter", () => {
  const folder = withPrograms(".venv/bin/python", "tools/python");
  const outside = withPrograms("bin/python3", "chosen/bin/python");
  const sources = { folder, trusted: true, searchPath: join(outside, "bin") };

  it("takes the setting, then the Python extension's, then the workspace's venv, then PATH", () => {
    const selected = join(outside, "chosen");
    assert.deepEqual(locateInterpreter({ ...sources, selected, setting: "${workspaceFolder}/tools/python" }), {
      path: join(folder, "tools/python"),
    });
    assert.equal(locateInterpreter({ ...sources, selected }).path, join(selected, "bin/python"));
    assert.equal(locateInterpreter({ ...sources, selected: "python" }).path, join(folder, ".venv/bin/python"));
    assert.equal(locateInterpreter({ ...sources, folder: scratchFolder() }).path, join(outside, "bin/python3"));
    assert.equal(locateInterpreter({ ...sources, setting: "python3" }).path, join(outside, "bin/python3"));
  });

  it("never takes or runs one of an untrusted workspace", () => {
    const untrusted = { ...sources, trusted: false, searchPath: `${join(folder, "tools")}:tools:${sources.searchPath}` };
    assert.equal(locateInterpreter(untrusted).path, join(outside, "bin/python3"));
    assert.equal(locateInterpreter({ ...untrusted, setting: "tools/python" }).path, undefined);
    assert.ok(!existsSync(join(folder, ".venv/bin/python.ran")) && !existsSync(join(folder, "tools/python.ran")));
  });

  it("says so where the chosen one is gone, and does not fall back", () => {
    assert.match(locateInterpreter({ ...sources, setting: "/gone/python" }).refusal, /cfgnode\.python\.path is "\/gone\/python"/);
    assert.match(locateInterpreter({ ...sources, selected: "/gone/python" }).refusal, /is gone/);
    assert.match(locateInterpreter({ folder: scratchFolder(), trusted: true }).refusal, /No Python interpreter/);
  });
});

describe("activating an environment", () => {
  const inherited = { PATH: "/usr/bin:/bin", KEPT: "yes" };

  it("gives a real venv what its activate script does, with the user's own exports", async () => {
    const prefix = join(scratchFolder(), "my env");
    execFileSync(ensurePython(), ["-m", "venv", "--without-pip", prefix]);
    appendFileSync(join(prefix, "bin/activate"), '\necho hello\nexport DATASETS="/data sets"\n');
    const variables = await activationVariables(join(prefix, "bin/python"), inherited);
    assert.deepEqual(
      [variables.PATH, variables.VIRTUAL_ENV, variables.DATASETS],
      [`${prefix}/bin:/usr/bin:/bin`, prefix, "/data sets"],
    );
    assert.equal(variables.KEPT, undefined);
  });

  it("gives a conda environment its declared variables and its activate.d scripts", async () => {
    const prefix = scratchFolder({
      "conda-meta/state": JSON.stringify({ env_vars: { MINE: "1", DROPPED: "***unset***" } }),
      "etc/conda/activate.d/cuda.sh": 'export CUDA_HOME="$CONDA_PREFIX/cuda"\n',
    });
    mkdirSync(join(prefix, "bin"));
    symlinkSync(realpathSync(ensurePython()), join(prefix, "bin/python"));
    const { CONDA_PREFIX, CUDA_HOME, MINE, DROPPED } = await activationVariables(join(prefix, "bin/python"), inherited);
    assert.deepEqual([CONDA_PREFIX, CUDA_HOME, MINE, DROPPED], [prefix, `${prefix}/cuda`, "1", undefined]);
  });

  it("reports a script that fails, and leaves a system interpreter alone", async () => {
    const prefix = scratchFolder({ "pyvenv.cfg": "", "bin/activate": "echo no licence >&2; exit 1" });
    await assert.rejects(activationVariables(join(prefix, "bin/python"), inherited), /could not be activated: no licence/);
    assert.deepEqual(await activationVariables(join(scratchFolder(), "bin/python"), inherited), {});
  });

  it("uses Windows' folders and its spelling of Path", () => {
    const windows = { Path: "C:\\Windows" };
    assert.equal(standardVariables({ kind: "venv", prefix: "C:\\env" }, windows, "win32").Path, "C:\\env\\Scripts;C:\\Windows");
    assert.match(
      standardVariables({ kind: "conda", prefix: "C:\\env" }, windows, "win32").Path,
      /^C:\\env;.*C:\\env\\Library\\bin;/,
    );
  });
});
