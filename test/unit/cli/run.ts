import { spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { scratchFolder, splitFiles } from "../../support/scratch";

export const CLI = resolve("dist/cli.js");

export const PROJECT = splitFiles(`
  --- defaults.py
  from fvcore.common.config import CfgNode as CN
  import cluster

  _C = CN()
  _C.OPT = CN()
  _C.OPT.LR = 0.1
  _C.OPT.EPOCHS = 10
  _C.OPT.RATES = [0.1]
  _C.GPUS = (0,)
  _C.HOST = cluster.host_name()
  --- train.py
  import argparse
  from defaults import _C

  if __name__ == "__main__":
      parser = argparse.ArgumentParser()
      parser.add_argument("--config")
      cfg = _C.clone()
      cfg.merge_from_file(parser.parse_args().config)
  --- configs/base.yaml
  OPT:
    LR: 0.5
    EPOCHS: 10
  --- configs/child.yaml
  _BASE_: base.yaml
  GPUS: [1, 2]
`);

export const workspace = (files = {}) => scratchFolder({ ...PROJECT, ...files });

/** Runs the built command, with no Python environment but the one given. */
export function cfgnode(cwd, words, { env = {}, program = [CLI] } = {}) {
  const options = { cwd, encoding: "utf8", maxBuffer: 2 ** 28, env: { PATH: "", ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...program, ...words], options);
  return {
    status,
    stdout,
    stderr,
    json: () =>
      stdout
        .trimEnd()
        .split("\n")
        .map((line) => JSON.parse(line)),
  };
}

/** The command from source, with an analysis that throws on any file named cursed.yaml. */
export function faultyProgram() {
  const fault = `
    const { prototype } = require(${JSON.stringify(resolve("server/src/project/project.ts"))}).Project;
    const analyse = prototype.analyse;
    prototype.analyse = function (file) {
      if (file.endsWith("cursed.yaml")) throw new RangeError("a fault");
      return analyse.call(this, file);
    };`;
  const preload = resolve(scratchFolder({ "fault.cjs": fault }), "fault.cjs");
  return ["--require", require.resolve("tsx/cjs"), "--require", preload, resolve("server/src/cli/main.ts")];
}
