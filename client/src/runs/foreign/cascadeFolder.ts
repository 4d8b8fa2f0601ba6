// One folder that `cascade run` made. Cascade removes it when the run succeeds, and keeps it otherwise.
import { join, resolve } from "node:path";
import type { LaunchPlan } from "../../../../server/src/protocol";
import { readText } from "../store/files";

export const CASCADE_CONFIG = "cascade_config.json";
/** The script as it ran, with its values filled in. Early releases of `cascade run` did not keep it. */
export const CASCADE_SCRIPT = "cascade_run_script.py";
export const CASCADE_LOG = join("logs", "cascade_run.log");
const CASCADE_OVERRIDES = "cascade_overrides.json";

const JSON_TOKEN = /"(?:[^"\\]|\\.)*"|[[\]{},:]|[^\s"[\]{},:]+/g;
const PYTHON_WORDS = new Map([
  ["true", "True"],
  ["false", "False"],
  ["null", "None"],
  ["Infinity", "1e999"],
  ["-Infinity", "-1e999"],
]);

function pythonString(value: string): string {
  const escaped = JSON.stringify(value).slice(1, -1).replaceAll('\\"', '"');
  return `'${escaped.replaceAll("'", "\\'")}'`;
}

/** A JSON object's values as Python source. JSON.parse would turn the float 1.0 into an int and round large ints. */
function pythonValues(json: string): Map<string, string> {
  const values = new Map<string, string>();
  let depth = 0;
  let key: string | undefined;
  try {
    for (const [token] of json.matchAll(JSON_TOKEN)) {
      if (token === "]" || token === "}") depth--;
      const string = token.startsWith('"') ? (JSON.parse(token) as string) : undefined;
      if (depth === 1 && token === ",") key = undefined;
      else if (depth === 1 && key === undefined) key = string;
      else if (key !== undefined && depth > 0 && !(depth === 1 && token === ":")) {
        const word = string === undefined ? (PYTHON_WORDS.get(token) ?? token.replace(/^[,:]$/, "$& ")) : pythonString(string);
        values.set(key, (values.get(key) ?? "") + word);
      }
      if (token === "[" || token === "{") depth++;
    }
  } catch {
    return new Map();
  }
  return depth === 0 ? values : new Map();
}

/** The kept script is `ast.unparse` output, with one field on a line. It still knows a tuple from a list, as the JSON does not. */
function configFields(source: string): Map<string, string> {
  const body =
    /^class \w+\((?:.*, )?Config(?:, .*)?\):\n((?:(?: .*)?\n)*(?: .*)?)/m.exec(source.replaceAll("\r\n", "\n"))?.[1] ?? "";
  return new Map([...body.matchAll(/^ {4}([\p{L}\p{N}_]+)(?:: [^=\n]+)? = (.+)$/gmu)].map(([, name, value]) => [name, value]));
}

/** A plan that passes every recorded value, so that a rerun does not depend on the script's present defaults. */
export function readCascadePlan(folder: string, cwd: string): LaunchPlan {
  const source = readText(join(folder, CASCADE_SCRIPT)) ?? "";
  const fields = configFields(source);
  const read = (name: string): Record<string, string> => {
    const values = [...pythonValues(readText(join(folder, name)) ?? "")];
    return Object.fromEntries(values.map(([key, value]) => [key, fields.get(key) ?? value]));
  };
  const values = read(CASCADE_CONFIG);
  const given = /^__file__ = (['"])(.*)\1\r?\n/.exec(source)?.[2].replace(/\\(.)/g, "$1");
  const words = [
    "run",
    given ?? "",
    "-y",
    "--log",
    // After "--", a field named `base` or `log` is not taken for one of Cascade's own options.
    ...(Object.keys(values).length > 0 ? ["--"] : []),
    ...Object.entries(values).flatMap(([key, value]) => [`--${key}`, value]),
  ];
  const script = given ? resolve(cwd, given) : "";
  const overrides = read(CASCADE_OVERRIDES);
  return {
    script,
    configs: [],
    dialect: "cascade",
    program: "cascade",
    command: { words, files: [] },
    inputs: [],
    overrides,
    values,
  };
}
