// For the libraries that are compared by running a whole script, which prints its config with REPORT.
import { join } from "node:path";
import { leavesOf } from "../../server/src/dialects/tree";
import { isKnown } from "../../server/src/python/data";
import { scratchFolder } from "../support/scratch";
import { plainRepr } from "./compare";
import { askPython } from "./oracle";

/** Python for `report(cfg)`, which prints each leaf's repr by dotted key. An instance has no value to compare, so it is "?". */
export const REPORT = `
def report(cfg):
    import functools, json, pathlib
    def text(value):
        if isinstance(value, dict):
            return "{" + ", ".join(f"{text(key)}: {text(item)}" for key, item in value.items()) + "}"
        if isinstance(value, (list, tuple)):
            inner = ", ".join(map(text, value))
            return f"[{inner}]" if isinstance(value, list) else f"({inner}{',' * (len(value) == 1)})"
        plain = (type(None), int, float, str, set, pathlib.Path)
        return value.__name__ if isinstance(value, type) else repr(value) if isinstance(value, plain) else "?"
    def flat(node, prefix=""):
        for name, value in node.items():
            is_section = type(value) is type(cfg) and type(cfg) is not dict
            yield from flat(value, f"{prefix}{name}.") if is_section else [(f"{prefix}{name}", text(value))]
    print(json.dumps(dict(flat(cfg))))
`;

const sorted = (entries) => Object.fromEntries(entries.toSorted(([a], [b]) => (a < b ? -1 : 1)));

/** What each script reported, or "raises". */
export function runScripts(cases: { folder: string; argv: string[] }[], question = "run_script") {
  return askPython(question, cases).map(({ output, error, message }) =>
    error
      ? { verdict: "raises", error, message }
      : { verdict: sorted(Object.entries(JSON.parse(output.trimEnd().split("\n").at(-1)))) },
  );
}

/** Ours, in the same form. */
export function verdictOf({ root, problems }) {
  if (problems.some(({ severity }) => severity === "error")) return "raises";
  return sorted([...leavesOf(root)].map(([key, { value }]) => [key.join("."), isKnown(value) ? plainRepr(value) : "?"]));
}

/** The values that a plan promises, without the script's own arguments. */
export function promisedBy({ values }) {
  return sorted(Object.entries(values).flatMap(([key, text]) => (key.startsWith("-") ? [] : [[key, text ?? "?"]])));
}

/** Writes a command's files into a run folder, and gives its words. */
export function wordsIn({ words, files }) {
  const folder = scratchFolder(Object.fromEntries(files.map(({ name, content }) => [name, content])));
  return words.map((word) => (typeof word === "string" ? word : (word.prefix ?? "") + join(folder, word.runFile)));
}
