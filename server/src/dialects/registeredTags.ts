// A project can teach PyYAML tags of its own. We do not follow their constructors, so such a value is unknown.
import type { FileSystem, FileText } from "../base/fileSystem";
import type { YamlProblem } from "../yaml/problem";

export interface PythonSources {
  files: FileSystem;
  pythonFiles(): readonly string[];
}

const REGISTERS = /\badd_(?:multi_)?constructor\b|\byaml_tag\b/;
const TAG_LITERAL = /["']((?:!|tag:)[^\s"']*)["']/g;

const registrations = new WeakMap<FileText, (tag: string) => boolean>();

/** The tag often reaches the call through a constant or a loop, so any string of the file may be it. */
function tagsOf({ text }: FileText): (tag: string) => boolean {
  const written = REGISTERS.test(text) ? [...text.matchAll(TAG_LITERAL)].map((match) => match[1]) : [];
  const takesPrefixes = written.length > 0 && text.includes("add_multi_constructor");
  return (tag) => written.some((each) => (takesPrefixes ? tag.startsWith(each) : tag === each));
}

function registers(source: FileText | undefined, tag: string): boolean {
  if (!source) return false;
  let known = registrations.get(source);
  if (!known) registrations.set(source, (known = tagsOf(source)));
  return known(tag);
}

export function withoutRegisteredTags(problems: readonly YamlProblem[], sources: PythonSources): YamlProblem[] {
  const refused = [...new Set(problems.flatMap(({ refusedTag }) => refusedTag ?? []))];
  const registered = new Set<string | undefined>(
    refused.filter((tag) => sources.pythonFiles().some((file) => registers(sources.files.read(file), tag))),
  );
  return problems.filter(({ refusedTag }) => !registered.has(refusedTag));
}
