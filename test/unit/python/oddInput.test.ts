// Code in an editor is often wrong. It may give unknowns, but must never break the evaluation.
import assert from "node:assert/strict";
import { openProject } from "../../support/project";

const HEAD = `import argparse, contextlib, copy, dataclasses, functools, glob, importlib.util, io, itertools, json, math, os
import pathlib, pkgutil, site, sys, typing, yaml, recap.path_manager, yacs.config, fvcore.common.registry
from fvcore.common.config import CfgNode as CN
cfg = CN({"A": 1})
`;

/** The functions and methods that are modelled, by what they belong to. */
const CALLEES = {
  "": `abs all any bool callable chr classmethod dict enumerate filter float frozenset getattr globals hasattr int isinstance
    issubclass iter len list map max min open ord pow property range repr reversed round set setattr sorted str sum super tuple type
    vars zip __import__ exec CN`,
  "'a b'.": "format join replace split rsplit strip partition startswith removesuffix find",
  "[2, 1].": "append extend insert index pop remove sort",
  "{'a': 1}.": "get pop setdefault update fromkeys __getitem__ __setitem__",
  "CN().": `merge_from_list merge_from_other_cfg set_new_allowed register_renamed_key register_deprecated_key load_cfg
    load_yaml_with_base __setattr__`,
  "os.": "getenv environ.get listdir fspath path.join path.dirname path.split path.splitext path.relpath path.exists",
  "math.": "pow log floor sqrt",
  "pathlib.": "Path Path('a').glob Path('a').joinpath Path('a').with_suffix Path('a').relative_to",
  "argparse.ArgumentParser().": "add_argument parse_args parse_known_args add_subparsers().add_parser",
  "importlib.": "import_module util.spec_from_file_location util.module_from_spec",
  "functools.": "partial wraps reduce cache lru_cache cached_property",
  "dataclasses.": "dataclass field asdict",
  "recap.path_manager.": "URI register_translator PathManager.register_handler",
  " ": `contextlib.contextmanager copy.deepcopy glob.glob io.open itertools.product json.load yaml.load pkgutil.iter_modules typing.cast
    site.addsitedir yacs.config._merge_a_into_b fvcore.common.registry.Registry('r').register`,
};
const VALUES = ["None", "-1", "0.5", "''", "'{'", "[]", "[[1], 'a']", "{1: 2}", "unknown", "len", "*unknown"];
const ARGUMENTS = ["", ...VALUES, ...VALUES.flatMap((first) => VALUES.map((second) => `${first}, ${second}`))];

async function assertSchemaSurvives(programs) {
  const files = programs.map((code, index) => [`s${index}.py`, `${HEAD}${code}\ncfg.merge_from_file(sys.argv[1])\n`]);
  const { project, path } = await openProject(Object.fromEntries(files));
  const faults = files.flatMap(([name], index) => {
    try {
      return project.script(path(name)).loaders[0]?.schema.children.has("A")
        ? []
        : [`no schema: ${programs[index].slice(0, 40)}`];
    } catch (error) {
      return [`${error.stack.split("\n", 2).join("")}: ${programs[index].slice(0, 40)}`];
    }
  });
  assert.deepEqual(faults, []);
}

describe("odd Python", () => {
  it("may call what is modelled with missing or wrong arguments", () => {
    const callees = Object.entries(CALLEES).flatMap(([owner, names]) => names.split(/\s+/).map((name) => owner.trim() + name));
    return assertSchemaSurvives(callees.map((callee) => ARGUMENTS.map((given) => `cfg.X = ${callee}(${given})`).join("\n")));
  });

  it("may have very long lines", () =>
    assertSchemaSurvives([
      `"""\n${"cfg".repeat(60_000)}\n"""`,
      `x = (\n${"a.".repeat(60_000)}a)`,
      `${"\n".repeat(100_000)}${" ".repeat(100_000)}`,
      "cfg.X = os.path.splitext('.' * 200000), os.path.dirname('/' * 200000 + 'a/b'), float('1' * 200000 + 'x')",
    ]));
});
