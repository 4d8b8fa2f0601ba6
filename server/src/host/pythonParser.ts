import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { initPythonParser } from "../python/syntax";

/** The build puts the WASM files beside the bundle; run from source, they are in their packages. */
function readWasm(packagePath: string): Uint8Array {
  const bundled = join(__dirname, basename(packagePath));
  return readFileSync(existsSync(bundled) ? bundled : join(__dirname, "../../../node_modules", packagePath));
}

let loading: Promise<void> | undefined;

export function loadPythonParser(): Promise<void> {
  return (loading ??= initPythonParser(
    readWasm("web-tree-sitter/web-tree-sitter.wasm"),
    readWasm("@vscode/tree-sitter-wasm/wasm/tree-sitter-python.wasm"),
  ));
}
