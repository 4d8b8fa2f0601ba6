import type { FileSystem } from "../base/fileSystem";
import type { SourceNode } from "../python/source";
import { readYaml } from "../yaml/read";

function shapeOf(node: SourceNode, isTop: boolean): string {
  if (node.kind === "mapping") return `{${node.entries.map(({ name, value }) => `${name}:${shapeOf(value, isTop && value.kind === "value")}`).join()}}`;
  // A value at the top may name a base.
  return isTop ? (node.written?.text ?? "") : "";
}

/** All of a YAML file that binding depends on. While it stays the same, an edit changes no file's loader. */
export function keySignature(file: string, files: FileSystem): string | undefined {
  const source = /\.ya?ml$/.test(file) ? files.read(file) : undefined;
  const root = source && readYaml(file, source).root;
  return source && root && `${source.text.match(/cfgnode:.*/g)}${shapeOf(root, true)}`;
}
