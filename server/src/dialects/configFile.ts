import { startOfFile } from "../base/location";
import type { SourceMapping } from "../python/source";
import { readYaml } from "../yaml/read";
import type { LoadHost } from "./dialect";
import type { Loader } from "./loader";
import type { Problem } from "./problem";
import { withoutRegisteredTags } from "./registeredTags";
import { typePhrase } from "./typeRules";

export interface FileRules {
  /** What an empty file is. "warning" is for hand-written code, which mostly raises but may not. */
  emptyFile?: "error" | "warning";
  /** A `.py` file is imported, not parsed as YAML. */
  readsPython: boolean;
}

export interface ConfigFile {
  root?: SourceMapping;
  problems: Problem[];
}

/** One file's own content, without its bases. */
export function readConfigFile(file: string, rules: FileRules, loader: Loader, host: LoadHost): ConfigFile {
  const at = startOfFile(file);
  const content = host.files.read(file);
  if (!content) return { problems: [{ code: "unreadable", severity: "error", message: `There is no file ${file}.`, at }] };
  if (rules.readsPython && file.endsWith(".py")) return host.readPythonConfig(file, loader);

  const evaluate = loader.allowsUnsafeYaml ? (expression: string) => host.evaluate(expression) : undefined;
  const { root, problems: all } = readYaml(file, content, { evaluate });
  const problems = withoutRegisteredTags(all, host);
  if (root?.kind === "mapping") return { root, problems };
  if (problems.length > 0) return { problems };
  if (root?.value.kind === "unknown") {
    return {
      problems: [{ code: "unreadable", severity: "warning", message: "This file's content is known only when it runs.", at }],
    };
  }
  if (root && root.value.kind !== "none") {
    const message = `A config is made of \`KEY: value\` lines, but this file holds ${typePhrase(root.value)}.`;
    return { problems: [{ code: "not-a-mapping", severity: "error", message, at: root.at }] };
  }
  const empty: SourceMapping = { kind: "mapping", entries: [], at };
  if (!rules.emptyFile) return { root: empty, problems };
  const fails = rules.emptyFile === "error" ? "fails" : "probably fails";
  const message = `This loader ${fails} on an empty file. Write {} for a config that sets nothing.`;
  return { root: empty, problems: [{ code: "empty-file", severity: rules.emptyFile, message, at }] };
}
