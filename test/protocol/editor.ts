// What a user does in an editor. Files are named by their path from the root; the default is the one with the cursor.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { TextDocument } from "vscode-languageserver-textdocument";
import { eventually, Session } from "./session";

export class Editor extends Session {
  private readonly documents = new Map<string, TextDocument>();
  private lastVersion = 0;
  cursor: { file: string; position: { line: number; character: number } };

  /** Opens a file or replaces its buffer, unsaved. A `$0` in the text moves the cursor there. */
  type(file: string, marked = this.text(file)) {
    const [uri, text, version] = [this.uri(file), marked.replace("$0", ""), ++this.lastVersion];
    const languageId = file.endsWith(".py") ? "python" : "yaml";
    if (this.documents.has(file))
      this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
    else this.notify("textDocument/didOpen", { textDocument: { uri, languageId, version, text } });
    const document = TextDocument.create(uri, languageId, version, text);
    this.documents.set(file, document);
    if (marked.includes("$0") || !this.cursor) this.cursor = { file, position: document.positionAt(marked.indexOf("$0")) };
    return this;
  }

  /** Opens a file, with the cursor at the start of `needle`. */
  open(file: string, needle = "") {
    const text = this.text(file);
    assert.ok(text.includes(needle), `${file} has no ${needle}`);
    if (!this.documents.has(file)) this.type(file);
    this.cursor = { file, position: this.documents.get(file).positionAt(text.indexOf(needle)) };
    return this;
  }

  close(file: string) {
    this.documents.delete(file);
    this.notify("textDocument/didClose", { textDocument: { uri: this.uri(file) } });
  }

  text(file = this.cursor.file): string {
    return this.documents.get(file)?.getText() ?? readFileSync(this.path(file), "utf8");
  }

  /** Writes files, or deletes those given as null, and reports it as a file watcher would. */
  changeOnDisk(files: Record<string, string | null>) {
    const changes = Object.entries(files).map(([file, content]) => {
      const type = content === null ? 3 : existsSync(this.path(file)) ? 2 : 1;
      mkdirSync(dirname(this.path(file)), { recursive: true });
      if (content === null) rmSync(this.path(file), { recursive: true });
      else writeFileSync(this.path(file), content);
      return { uri: this.uri(file), type };
    });
    this.notify("workspace/didChangeWatchedFiles", { changes });
  }

  /** Any request that takes a document and a position. */
  atCursor(method: string, more = {}) {
    return this.request(method, { textDocument: { uri: this.uri(this.cursor.file) }, position: this.cursor.position, ...more });
  }

  /** The Markdown, or "" for no hover. */
  async hover(): Promise<string> {
    return (await this.atCursor("textDocument/hover"))?.contents.value ?? "";
  }

  /** In the order shown, unfiltered. */
  async completions(triggerCharacter?: string) {
    const context = { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter };
    const items = (await this.atCursor("textDocument/completion", { context }))?.items ?? [];
    return items.toSorted((a, b) => (a.sortText ?? a.label).localeCompare(b.sortText ?? b.label));
  }

  async labels(triggerCharacter?: string): Promise<string[]> {
    return (await this.completions(triggerCharacter)).map((item) => item.label);
  }

  /** The text as it would be after accepting an item. A snippet's `$0` stays in it. */
  async accept(label: string): Promise<string> {
    const items = await this.completions();
    const item = items.find((each) => each.label === label);
    assert.ok(item, `${label} is not among: ${items.map((each) => each.label).join(", ")}`);
    const { start, end } = item.textEdit.range;
    const { line, character } = this.cursor.position;
    assert.ok(
      start.line === line && end.line === line && start.character <= character && character <= end.character,
      "LSP wants the edit at the cursor",
    );
    return this.edited(this.cursor.file, [item.textEdit, ...(item.additionalTextEdits ?? [])]);
  }

  /** Each as `file:line`, counted from one. */
  async definitions(): Promise<string[]> {
    return ((await this.atCursor("textDocument/definition")) ?? []).map((location) => this.place(location));
  }

  place({ uri, range }): string {
    return `${this.name(uri)}:${range.start.line + 1}`;
  }

  async codeActions(only?: string[]) {
    const { position } = this.cursor;
    return (
      (await this.atCursor("textDocument/codeAction", {
        range: { start: position, end: position },
        context: { diagnostics: [], only },
      })) ?? []
    );
  }

  edited(file: string, edits): string {
    return TextDocument.applyEdits(TextDocument.create("", "", 0, this.text(file)), edits);
  }

  /** Applies a workspace edit to the buffers. */
  apply({ changes = {}, documentChanges = [] }) {
    const all = [...Object.entries(changes), ...documentChanges.map(({ textDocument, edits }) => [textDocument.uri, edits])];
    for (const [uri, edits] of all) this.type(this.name(uri), this.edited(this.name(uri), edits));
  }

  /** The latest published, once they are for the buffer's present version. After an edit to another file, wrap it in `eventually`. */
  diagnostics(file = this.cursor.file) {
    return eventually(() => {
      const latest = this.messages("textDocument/publishDiagnostics").findLast(({ uri }) => this.name(uri) === file);
      assert.ok(latest, `no diagnostics came for ${file}`);
      if (this.documents.has(file)) assert.equal(latest.version, this.documents.get(file).version);
      return latest.diagnostics;
    });
  }

  /** Waits until the diagnostics have exactly these codes. */
  expectCodes(file: string, codes: string[]) {
    return eventually(async () =>
      assert.deepEqual(
        (await this.diagnostics(file)).map(({ code }) => code),
        codes,
      ),
    );
  }

  /** The text that a range covers. */
  textAt(range, file = this.cursor.file): string {
    return TextDocument.create("", "", 0, this.text(file)).getText(range);
  }
}
