import type { Location as LspLocation } from "vscode-languageserver";
import { URI } from "vscode-uri";
import type { Location } from "../base/location";

export function toUri(file: string): string {
  return URI.file(file).toString();
}

/** Undefined for a document that is not a file, such as an untitled one. */
export function toFile(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

export function toLspLocation({ file, range }: Location): LspLocation {
  return { uri: toUri(file), range };
}
