import type { FileText } from "../base/fileSystem";
import { LimitExceeded } from "../base/limits";
import { LineIndex } from "../base/lines";
import type { SourceNode } from "../python/source";
import { Constructor, type Source } from "./construct";
import { lookAlikeNote } from "./lookAlikes";
import { parseYaml } from "./parse";
import type { YamlProblem } from "./problem";
import type { Evaluate } from "./tags";

export interface YamlDocument {
  /** Our best reading, without any line that does not parse. Absent for an empty file, and for one past a limit. */
  root?: SourceNode;
  problems: YamlProblem[];
}

const documents = new WeakMap<FileText, { file: string; safe: YamlDocument; unsafe?: YamlDocument }>();

/** Reads as `yaml.safe_load` does; given `evaluate`, as `yaml.unsafe_load` does, but running nothing. Cached. */
export function readYaml(file: string, content: FileText, options: { evaluate?: Evaluate } = {}): YamlDocument {
  let known = documents.get(content);
  if (known?.file !== file) documents.set(content, (known = { file, safe: read(file, content) }));
  if (!options.evaluate || !known.safe.problems.some((problem) => problem.code === "unsafe-tag")) return known.safe;
  return (known.unsafe ??= read(file, content, options.evaluate));
}

function read(file: string, { text, refusal }: FileText, evaluate?: Evaluate): YamlDocument {
  const lines = new LineIndex(text);
  const locate: Source["locate"] = (start, end) => ({
    file,
    range: lines.range(Math.min(start, text.length), Math.min(end, text.length)),
  });
  const problems: YamlProblem[] = [];
  if (refusal) {
    const { code, message, certain, offset = 0 } = refusal;
    problems.push({ code, message, severity: certain ? "error" : "warning", at: locate(offset, offset + 1) });
  }
  try {
    const parsed = parseYaml(text);
    const { contents, error } = parsed;
    const builder = new Constructor({ text, locate }, parsed, evaluate);
    const root = contents ? builder.build(contents) : undefined;
    if (!error) return { root, problems: [...problems, ...builder.problems] };
    const syntax: YamlProblem = {
      code: "yaml-syntax",
      severity: "error",
      message: error.message + lookAlikeNote(text.slice(error.start, error.end)),
      at: locate(error.start, error.end),
    };
    const earlier = builder.problems.filter(({ at }) => at.range.end.line < syntax.at.range.start.line);
    return { root, problems: [...problems, ...earlier, syntax] };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const message = `${error.message}, so the file is not read.`;
    return {
      problems: [...problems, { code: "limit", severity: "warning", message, at: locate(error.offset, error.offset + 1) }],
    };
  }
}
