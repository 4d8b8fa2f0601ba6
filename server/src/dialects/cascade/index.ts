// Cascade: a script's `Config` class is its config, and `cascade run` rewrites it with the overrides.
import { basename } from "node:path";
import { startOfFile } from "../../base/location";
import { typeName } from "../../python/data";
import { literalEval } from "../../python/literalEval";
import { outlineOf } from "../../python/modules/outline";
import { parsePython, release } from "../../python/syntax";
import type { Delivery, Dialect, LoadHost, Override, Resolution } from "../dialect";
import { encodeYaml } from "../encode";
import type { Loader } from "../loader";
import { configFile, undeliverable } from "../overrides";
import type { Problem } from "../problem";
import { setUnchecked, writePlainYaml } from "../unchecked";
import { entryAt } from "../tree";
import { keepStrings, mismatchMessage } from "../typeRules";
import { readScript } from "./script";
import { literalWord, whyNotStorable } from "./values";

/** The options of `cascade run` that a field's name could be taken for. */
const OWN_OPTIONS = new Set(["log", "base", "help"]);

function load(file: string, loader: Loader, host: LoadHost): Resolution {
  const source = host.files.read(file) ?? { text: "" };
  const module = parsePython(source.text);
  try {
    const { root, entries, refusals } = readScript(file, module, source.text.split("\n"));
    // A module that only holds the class may never be given to `cascade run`.
    const severity = outlineOf(source).isScript ? "error" : "warning";
    const refused = (module.node.hasError ? [] : refusals).map((found): Problem => ({
      code: "unsupported-script",
      severity,
      ...found,
    }));
    const unreachable = loader.missingImports.map(({ module: name, at }): Problem => {
      const message = `cascade run starts a copy of the script in another folder, so ${name} is found only if installed or on PYTHONPATH.`;
      return { code: "unsupported-script", severity: "warning", message, at };
    });
    const chain = [{ file, root: { kind: "mapping", entries, at: startOfFile(file) } as const, bases: [] }];
    return { root, chain, problems: [...refused, ...unreachable] };
  } finally {
    release(module);
  }
}

/** Cascade checks no type, so another one is only worth a warning. */
function problemWith(config: Resolution, { key, value }: Override): Problem | undefined {
  const [target, file] = [entryAt(config.root, key), configFile(config)];
  const at = startOfFile(file);
  if (target?.kind !== "leaf") {
    return {
      code: "unknown-key",
      key,
      severity: "error",
      message: `${basename(file)} has no config field ${key.join(".")}.`,
      at,
    };
  }
  const types = [typeName(target.value), typeName(value)];
  if (types[0] === types[1] || types.includes("NoneType") || types.includes(undefined)) return undefined;
  const message = `${mismatchMessage(key.join("."), target, value)} Cascade passes it on as it is.`;
  return { code: "type-mismatch", key, expected: target, actual: value, severity: "warning", message, at };
}

function deliver(config: Resolution, overrides: readonly Override[]): Delivery {
  const problems = overrides.flatMap(({ value }, index) => {
    const reason = whyNotStorable(value);
    return reason ? [undeliverable(config, `cascade run cannot take this value: ${reason}.`, index)] : [];
  });
  const separator = overrides.some(({ key }) => OWN_OPTIONS.has(key[0])) ? ["--"] : [];
  return { words: [...separator, ...overrides.flatMap(({ key, value }) => [`--${key[0]}`, literalWord(value)])], problems };
}

export const cascade: Dialect = {
  id: "cascade",
  title: "Cascade",
  inheritance: () => undefined,
  load: (file, _start, loader, host) => load(file, loader, host),
  chain: (file, loader, host) => load(file, loader, host).chain,
  override: (config, overrides) => setUnchecked(config, overrides, (override) => problemWith(config, override)),
  deliver,
  decodeWord(word) {
    const result = literalEval(word);
    return result.outcome === "value" ? result.value : { kind: "str", value: word };
  },
  writeValue: (value) => encodeYaml(value, keepStrings),
  snapshot: (config, _loader, options) => writePlainYaml(config, options),
  child: () => ({ refusal: "Cascade keeps its config in the script and has no config files. Save a preset instead." }),
  command: (script, words) => ({ program: "cascade", words: ["run", script, "-y", "--log", ...words] }),
};
