// One pycs project that uses every kind of leaf and node, and generators of configs for it.
import fc from "fast-check";
import { REPORT } from "./scripts";

const CLASSES = `
class Base: pass
class Child(Base): pass
class GrandChild(Child): pass
class Other: pass
`;

const SCHEMA = `
from pathlib import Path
from classes import Base, Child
from pycs import CL, CN
from pycs.transforms import LoadFromKeyValue

schema = CN()
schema.NAME = CL(None, str)
schema.I = 1
schema.F = 0.5
schema.B = False
schema.S = CL("a", desc="optional")
schema.L = [1]
schema.T = (1, 2)
schema.D = {"x": 1}
schema.P = Path("data")
schema.ANY = CL(None, object)
schema.LOOSE = CL(1, float)
schema.CLASS = Child
schema.ANY_CLASS = CL(Base, subclass=True)
schema.THING = CL(Base)
schema.NET = CN({"DEPTH": 3, "HEAD": {"WIDTH": 8}})
schema.NET.TWICE = 0
schema.EMPTY = CN()
schema.OPEN = CN(new_allowed=True)
schema.INTS = CN(int)
schema.THINGS = CN(Base)
schema.CLASSES = CN(CL(None, Base, subclass=True))
schema.FIXED = "schema"

def double(net):
    net.TWICE += 2 * net.DEPTH

def by_flag(cfg):
    if cfg.B:
        cfg.S = f"flagged {cfg.I}"

schema.NET.add_transform(double)
schema.add_transform(by_flag)
schema.add_transform(LoadFromKeyValue({"FIXED": "transform"}))
`;

export const METHODS = {
  load: "CN.load",
  load_from_data_file: "schema.load_from_data_file",
  load_or_static: "schema.load_or_static",
};

export function pycsProject(method, configs = {}) {
  const train = `import argparse\nfrom pycs import CN\nfrom schema import schema\n${REPORT}
if __name__ == "__main__":
    parser = argparse.ArgumentParser()
    parser.add_argument("--config")
    report(${METHODS[method]}(parser.parse_args().config))
`;
  const parent = "from schema import schema\ncfg = schema.init_cfg()\ncfg.I = 7\ncfg.OPEN.KEPT = 'x'\ncfg.L.append(2)\n";
  return {
    "classes.py": CLASSES,
    "schema.py": SCHEMA,
    "train.py": train,
    "configs/__init__.py": "",
    "configs/parent.py": parent,
    ...configs,
  };
}

export const HEADER = "from functools import partial\nfrom pathlib import Path\nfrom pycs import CL, CN\nfrom classes import *\n";
const STARTS = ["from schema import schema\ncfg = schema.init_cfg()", "from .parent import cfg\ncfg = cfg.clone()"];

const CLASS_NAMES = ["Base", "Child", "GrandChild", "partial(Child)"];
const FITTING = {
  NAME: ["'n'", "''", "None"],
  I: ["2", "True", "cfg.I + 1"],
  F: ["1e-4", "cfg.F / 2"],
  B: ["True", "False"],
  S: ["'b'", "None", "'12'"],
  L: ["[]", "[2, 'a']", "cfg.L + [3]"],
  T: ["()", "(3,)"],
  D: ["{}", "{'y': 2}"],
  P: ["Path('a') / 'b'"],
  ANY: ["1", "Other", "Other()"],
  LOOSE: ["2.0"],
  CLASS: CLASS_NAMES,
  ANY_CLASS: CLASS_NAMES,
  THING: ["Base()", "GrandChild()"],
  "NET.DEPTH": ["5"],
  "NET.HEAD.WIDTH": ["16"],
  EMPTY: ["CN()", "CN({'A': 1})"],
  "OPEN.NEW": ["1", "'a'", "CN()", "Child", "CL(None, int)", "CL(2)"],
  "OPEN.KEPT": ["'y'"],
  "INTS.A": ["1", "None", "CL(2)", "CL(None, bool)"],
  "THINGS.A": ["Child()", "CL(Child(), Base)"],
  "CLASSES.A": CLASS_NAMES,
  FIXED: ["'config'"],
};
const ANY_VALUE = [
  ...new Set(Object.values(FITTING).flat()),
  "1.5",
  "Base",
  "int",
  "CL(1, required=True)",
  "CL(Child, subclass=True)",
];
const ANY_KEY = [...Object.keys(FITTING), "NET", "NET.HEAD", "NOPE", "NET.NOPE", "NOPE.X", "EMPTY.A", "OPEN", "INTS"];

function pairOf(fitting, keys, values) {
  const fits = fc
    .constantFrom(...Object.entries(fitting))
    .chain(([key, own]) => fc.tuple(fc.constant(key), fc.constantFrom(...own)));
  return fc.oneof({ arbitrary: fits, weight: 4 }, fc.tuple(fc.constantFrom(...keys), fc.constantFrom(...values)));
}

const SPELLINGS = [
  (key, value) => `cfg.${key} = ${value}`,
  (key, value) =>
    `cfg${key
      .split(".")
      .map((name) => `["${name}"]`)
      .join("")} = ${value}`,
  (key, value) => `cfg.update(${key.split(".").reduceRight((inner, name) => `{"${name}": ${inner}}`, value)})`,
];
const statement = fc
  .tuple(pairOf(FITTING, ANY_KEY, ANY_VALUE), fc.constantFrom(...SPELLINGS))
  .map(([pair, spell]) => spell(...pair));

export const pythonConfig = fc
  .tuple(fc.constantFrom(...STARTS), fc.array(statement, { minLength: 1, maxLength: 4 }))
  .map(([start, statements]) => `${HEADER}${start}\n${statements.join("\n")}\n`);

const FITTING_DATA = {
  NAME: ['"n"', '""', "null"],
  I: ["2", "true"],
  F: ["1.0e-4", "1e-4", "-0.0"],
  B: ["true", "false"],
  S: ['"b"', "null", '"12"'],
  L: ["[]", '[2, "a", {"k": 1}]'],
  D: ["{}", '{"y": 2}', '{"x": null}', "[]"],
  ANY: ["1", '{"a": 1}', "[[1, 2]]"],
  NET: ["null", "{}", "0"],
  "NET.DEPTH": ["5", "123456789012345678901234567890"],
  "NET.HEAD.WIDTH": ["16"],
  "OPEN.NEW": ["1", '"a"', '{"a": 1}'],
  "INTS.A": ["1", "null"],
  FIXED: ['"config"'],
  "NET.HEAD": ['[["WIDTH", 2]]'],
};
const ANY_DATA = [...new Set(Object.values(FITTING_DATA).flat()), "1.5", '"text"', "[1]", "NaN", "-Infinity"];

function flowText(pairs) {
  const groups = new Map();
  for (const [key, value] of pairs) {
    const [name, ...rest] = key.split(".");
    groups.set(
      name,
      rest.length ? [...(Array.isArray(groups.get(name)) ? groups.get(name) : []), [rest.join("."), value]] : value,
    );
  }
  return `{${[...groups].map(([name, value]) => `"${name}": ${Array.isArray(value) ? flowText(value) : value}`).join(", ")}}`;
}

/** Text that is both JSON and YAML, though the two read some of it differently. */
export const dataConfig = fc.array(pairOf(FITTING_DATA, ANY_KEY, ANY_DATA), { minLength: 1, maxLength: 4 }).map(flowText);

const FITTING_TEXT = {
  NAME: ["run 1", "it's"],
  I: ["-3", "1e3"],
  F: ["1", "-1e-5", "inf"],
  B: ["true"],
  S: ["12", "None", "a\\b\"'"],
  L: ["1, 2", "[[1], 'a']"],
  T: ["3, 4", "(1,)"],
  D: ["{'x': 5}"],
  P: ["some/where", "'a b'"],
  ANY: ["(1, 2)", "text"],
  CLASS: ["GrandChild", "classes.Child"],
  ANY_CLASS: ["Base", "None"],
  THING: ["Child()"],
  "NET.DEPTH": ["4"],
  "OPEN.FRESH": ["1.5"],
  "INTS.A": ["2"],
};

/** What a user might type into the form, by key. */
export const typedOverrides = fc
  .array(pairOf(FITTING_TEXT, Object.keys(FITTING_TEXT), ["Other", "1.5", "None", "x"]), { minLength: 1, maxLength: 3 })
  .map(Object.fromEntries);
