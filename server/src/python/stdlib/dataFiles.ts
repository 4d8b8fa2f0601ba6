// `yaml.load` and its like give an unknown that remembers which file it is the content of.
import type { Interpreter } from "../interpreter/interpreter";
import { type ContentChange, isRewrittenText } from "../runtime/contentChanges";
import { type FileRead, tracesOfKind } from "../runtime/traces";
import { Native, type Slot, Unknown, type Value, argument } from "../runtime/values";

/** `source` is a path, or a file opened from one. */
export function recordRead(py: Interpreter, source: Value, allowsPythonTags = false): FileRead {
  const code = py.frames
    .slice(-3)
    .map((frame) => frame.function?.definition.text ?? "")
    .join("\n");
  const changes: ContentChange[] = isRewrittenText(source) ? [{ kind: "text" }] : [];
  const read = { path: tracesOfKind(source, "handle")[0]?.path ?? source, at: py.locate(), allowsPythonTags, code, changes };
  py.fileReads.push(read);
  py.blindSpots++;
  return read;
}

export function contentOf(read: FileRead): Unknown {
  return new Unknown({ traces: [{ kind: "content", read }] });
}

function loader(py: Interpreter, allowsPythonTags: (loaderClass: Value | undefined) => boolean): Native {
  return new Native((args) => {
    const stream = argument(args, 0, "stream");
    return stream instanceof Unknown
      ? contentOf(recordRead(py, stream, allowsPythonTags(argument(args, 1, "Loader"))))
      : undefined;
  });
}

export function yamlModule(py: Interpreter): Record<string, Slot> {
  return {
    safe_load: loader(py, () => false),
    full_load: loader(py, () => true),
    unsafe_load: loader(py, () => true),
    load: loader(py, (cls) => !(cls instanceof Unknown && cls.facts.name?.includes("Safe"))),
  };
}

export function jsonModule(py: Interpreter): Record<string, Slot> {
  return { load: loader(py, () => false) };
}
