import type { AnnotatedTextEdit, ChangeAnnotation, TextEdit, WorkspaceEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { rangeContains } from "../../base/location";
import type { Project } from "../../project/project";
import { counted, pathLabel } from "../labels";
import type { Meanings } from "../python/meanings";
import { toUri } from "../uris";
import { doubtfulPlaces } from "./doubtfulPlaces";
import { type Doubt, type Place, placesOf, sorted } from "./places";
import { isInWorkspace, refusalOfKey, refusalOfName } from "./refusals";
import type { Target } from "./target";

const MOST_LISTED = 10;
const REASONS: Record<Doubt, string> = {
  "other-schema": "belongs to other defaults too",
  "shared-anchor": "an anchor gives it to other keys too",
  "unknown-object": "may not be this key",
  computed: "the name is computed",
  text: "docs, scripts, comments and strings",
};

export interface Rename {
  title: string;
  newName: string;
  changed: Place[];
  left: Place[];
}

export function refusalToRename(meanings: Meanings, { family, key }: Target): string | undefined {
  return refusalOfKey(meanings, family, key, placesOf(meanings, family, key));
}

export function planRename(meanings: Meanings, { family, key }: Target, newName: string): Rename | { refusal: string } {
  const title = `Rename ${key.join(".")} to ${newName}`;
  if (newName === key.at(-1)) return { title, newName, changed: [], left: [] };
  const places = placesOf(meanings, family, key);
  const refusal = refusalOfKey(meanings, family, key, places) ?? refusalOfName(meanings, family, key, newName);
  if (refusal) return { refusal };
  const isChanged = ({ at, doubt }: Place): boolean => !doubt && isInWorkspace(meanings.project, at.file);
  const changed = places.filter(isChanged);
  const left = [...places.filter((place) => !isChanged(place)), ...doubtfulPlaces(meanings, family, key, places)];
  return { title, newName, changed, left: sorted(left) };
}

/**
 * An editor lists only edits, so a place that is left comes as an edit that changes nothing, under its reason.
 * VS Code shows an edit that needs confirmation unticked. With `startsTicked` the rename's own edits need none.
 */
export function previewedEdit(project: Project, { title, newName, changed, left }: Rename, startsTicked: boolean): WorkspaceEdit {
  const changeAnnotations: Record<string, ChangeAnnotation> = { rename: { label: title, needsConfirmation: !startsTicked } };
  const documentOf = (file: string): TextDocument => TextDocument.create("", "", 0, project.files.read(file)?.text ?? "");
  const edits = new Map<string, AnnotatedTextEdit[]>();
  function add(file: string, edit: AnnotatedTextEdit): void {
    const others = edits.get(file) ?? [];
    // The protocol forbids edits that overlap.
    const overlaps = others.some(({ range }) => rangeContains(range, edit.range.start) || rangeContains(edit.range, range.start));
    if (!overlaps) edits.set(file, [...others, edit]);
  }
  for (const { at } of changed) add(at.file, { range: at.range, newText: newName, annotationId: "rename" });
  for (const { at, doubt = "other-schema" } of left) {
    changeAnnotations[doubt] = { label: `Not changed: ${REASONS[doubt]}`, needsConfirmation: true };
    add(at.file, { range: at.range, newText: documentOf(at.file).getText(at.range), annotationId: doubt });
  }
  const definition = changed.find(({ isDefinition }) => isDefinition) ?? changed.at(0);
  if (startsTicked && left.length === 0 && definition) {
    // The preview opens only if something needs confirmation: here an empty edit at the end of the defining line.
    const { file, range } = definition.at;
    const { line } = range.end;
    const end = {
      line,
      character: documentOf(file)
        .getText()
        .split(/\r\n?|\n/)[line].length,
    };
    changeAnnotations.preview = { label: "No uncertain places", needsConfirmation: true };
    add(file, { range: { start: end, end }, newText: "", annotationId: "preview" });
  }
  const documentChanges = [...edits].map(([file, each]) => ({ textDocument: { uri: toUri(file), version: null }, edits: each }));
  return { changeAnnotations, documentChanges };
}

/** For an editor with no preview. */
export function plainEdit({ newName, changed }: Rename): WorkspaceEdit {
  const changes: Record<string, TextEdit[]> = {};
  for (const { at } of changed) (changes[toUri(at.file)] ??= []).push({ range: at.range, newText: newName });
  return { changes };
}

export function leftPlacesMessage({ root }: Project, { title, left }: Rename): string {
  const listed = left.slice(0, MOST_LISTED).map(({ at }) => `${pathLabel(root, at.file)}:${at.range.start.line + 1}`);
  const rest = left.length > MOST_LISTED ? ` and ${left.length - MOST_LISTED} more` : "";
  return `${title} leaves ${counted(left.length, "uncertain place")} unchanged: ${listed.join(", ")}${rest}.`;
}
