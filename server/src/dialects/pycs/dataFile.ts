// What `load_from_data_file` reads from a YAML or JSON file.
import { extname } from "node:path";
import type { FileText } from "../../base/fileSystem";
import { startOfFile } from "../../base/location";
import { fromData } from "../../python/runtime/convert";
import type { Value } from "../../python/runtime/values";
import type { SourceMapping } from "../../python/source";
import { readYaml, type YamlDocument } from "../../yaml/read";
import { readJson } from "../jsonFile";
import { dictOfSource } from "../models/pycs/updating";
import type { Problem } from "../problem";
import { type PythonSources, withoutRegisteredTags } from "../registeredTags";

function readYamlData(file: string, content: FileText, sources: PythonSources): YamlDocument {
  const { root, problems } = readYaml(file, content);
  return { root, problems: withoutRegisteredTags(problems, sources) };
}

export function readDataFile(
  file: string,
  sources: PythonSources,
): { root?: SourceMapping; updates: Value; problems: Problem[] } {
  const [content, extension, at] = [sources.files.read(file), extname(file), startOfFile(file)];
  if (!content)
    return { updates: null, problems: [{ code: "unreadable", severity: "error", message: `There is no file ${file}.`, at }] };
  const { root, problems: own } = extension === ".json" ? readJson(file, content) : readYamlData(file, content, sources);
  const problems: Problem[] = [...own];
  if (extension !== ".json" && extension !== ".yaml") {
    problems.push({
      code: "unreadable",
      severity: "error",
      message: "pycs reads only files that end in .yaml, .json or .py.",
      at,
    });
  }
  if (root?.kind === "mapping") return { root, updates: dictOfSource(root), problems };
  const empty: SourceMapping = { kind: "mapping", entries: [], at };
  return { root: empty, updates: root && own.length === 0 ? fromData(root.value) : null, problems };
}
