import { TextDocument } from "vscode-languageserver-textdocument";
import { comparePositions, type Location, type Range } from "../../base/location";
import type { Dialect, Resolution } from "../../dialects/dialect";
import type { Loader } from "../../dialects/loader";
import type { Problem } from "../../dialects/problem";
import { type Entry, entryAt, type KeyPath, type Section } from "../../dialects/tree";
import type { Binding } from "../../project/binding";
import type { Project } from "../../project/project";
import type { SourceEntry, SourceMapping } from "../../python/source";
import { isYamlFile } from "../configKeys";
import { pathLabel } from "../labels";
import { resolveText } from "../resolveText";

export type ProblemOf<Code extends Problem["code"]> = Problem & { code: Code };

/** The config that is being checked. */
export class Subject {
  private document?: TextDocument;

  private constructor(
    readonly project: Project,
    readonly file: string,
    readonly text: string,
    readonly binding: Binding,
    readonly dialect: Dialect,
    readonly resolution: Resolution,
  ) {}

  /** Undefined where the file is not a config. */
  static of(project: Project, file: string): Subject | undefined {
    const analysis = project.analyse(file);
    const text = project.files.read(file)?.text ?? "";
    return analysis && new Subject(project, file, text, analysis.binding, analysis.dialect, analysis.resolution);
  }

  /** The same config as it would be with other text. The project is not touched. */
  withText(text: string): Subject {
    const resolution = resolveText(this.project, this, text);
    return new Subject(this.project, this.file, text, this.binding, this.dialect, resolution);
  }

  get loader(): Loader {
    return this.binding.loader;
  }

  get isYaml(): boolean {
    return isYamlFile(this.file);
  }

  /** The keys that the file is checked against. Without a Python schema, those of its bases. */
  get schema(): Section {
    return this.loader.schema ?? this.resolution.root;
  }

  /** What the file itself says. Absent where it does not load. */
  get source(): SourceMapping | undefined {
    return this.resolution.chain.findLast(({ file }) => file === this.file)?.root;
  }

  textIn(range: Range): string {
    return (this.document ??= TextDocument.create("", "", 0, this.text)).getText(range);
  }

  /** A path as a message shows it. */
  label(file: string): string {
    return pathLabel(this.project.root, file);
  }

  /** Every key that the file itself writes, sections included, with what became of it. */
  *ownEntries(): Generator<OwnEntry> {
    if (this.source) yield* this.entriesOf(this.source, []);
  }

  /** The entry whose key is at this place, in the file or one of its bases. */
  writtenAt(at: Location): SourceEntry | undefined {
    const root = this.resolution.chain.find(({ file }) => file === at.file)?.root;
    for (const { source } of root ? this.entriesOf(root, []) : []) {
      if (comparePositions(source.keyAt.range.start, at.range.start) === 0) return source;
    }
    return undefined;
  }

  private *entriesOf(mapping: SourceMapping, prefix: KeyPath, inAnchor = false): Generator<OwnEntry> {
    for (const source of mapping.entries) {
      const key = [...prefix, source.name];
      const { value } = source;
      const isShared = inAnchor || Boolean(source.merged);
      yield { key, source, mapping, resolved: entryAt(this.resolution.root, key), isShared };
      if (value.kind !== "mapping") continue;
      yield* this.entriesOf(value, key, isShared || value.written?.style === "alias" || Boolean(value.written?.anchor));
    }
  }
}

export interface OwnEntry {
  key: KeyPath;
  source: SourceEntry;
  mapping: SourceMapping;
  resolved?: Entry;
  /** Its text serves other keys too, through an anchor. */
  isShared: boolean;
}
