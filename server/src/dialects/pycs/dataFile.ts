// What `load_from_data_file` reads from a YAML or JSON file.
import { extname } from "node:path";
import type { FileSystem } from "../../base/fileSystem";
import { startOfFile } from "../../base/location";
import { fromData } from "../../python/runtime/convert";
import type { Value } from "../../python/runtime/values";
import type { SourceMapping } from "../../python/source";
import { readYaml } from "../../yaml/read";
import { readJson } from "../jsonFile";
import { dictOfSource } from "../models/pycs/updating";
import type { Problem } from "../problem";

export function readDataFile(file: string, files: FileSystem): { root?: SourceMapping; updates: Value; problems: Problem[] } {
  const [content, extension, at] = [files.read(file), extname(file), startOfFile(file)];
  if (!content)
    return { updates: null, problems: [{ code: "unreadable", severity: "error", message: `There is no file ${file}.`, at }] };
  const { root, problems: own } = extension === ".json" ? readJson(file, content) : readYaml(file, content);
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
