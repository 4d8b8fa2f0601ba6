// A bare editor that starts a language server and opens one file.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { connectTo } from "../test/protocol/session";

export interface Position {
  line: number;
  character: number;
}

export async function openIn(server: string, root: string, file: string, settings: Record<string, unknown> = {}) {
  const child = spawn(process.execPath, [server, "--stdio"], { cwd: root, stdio: ["pipe", "pipe", "inherit"] });
  const connection = connectTo(child);
  connection.onRequest((method, params) =>
    method === "workspace/configuration" ? params.items.map((item) => settings[item.section] ?? {}) : null,
  );
  connection.listen();
  const [rootUri, uri] = [root, file].map((path) => pathToFileURL(path).href);
  const text = readFileSync(file, "utf8");
  const capabilities = {
    workspace: { configuration: true, workspaceFolders: true },
    textDocument: { hover: { contentFormat: ["markdown"] } },
  };
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri,
    workspaceFolders: [{ uri: rootUri, name: "root" }],
    capabilities,
  });
  await connection.sendNotification("initialized", {});
  await connection.sendNotification("textDocument/didOpen", { textDocument: { uri, languageId: "yaml", version: 0, text } });
  let version = 0;
  const ask = async (feature: string, position: Position): Promise<string> =>
    JSON.stringify(await connection.sendRequest(`textDocument/${feature}`, { textDocument: { uri }, position }));
  const status = (name: string): string => readFileSync(`/proc/${child.pid}/${name}`, "utf8");

  return {
    text,
    ask,
    /** Asks until the answer holds `word`. */
    async askUntil(feature: string, position: Position, word: string): Promise<void> {
      for (let attempt = 0; !(await ask(feature, position)).includes(word); attempt++) {
        if (attempt > 4000) throw new Error(`${feature} of ${server} never gave ${word}`);
        await sleep(5);
      }
    },
    edit(changed: string): void {
      void connection.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text: changed }],
      });
    },
    /** A request that makes the server index the whole workspace. */
    listConfigs: (): Promise<unknown[]> => connection.sendRequest("cfgnode/configs", {}),
    peakMegabytes: (): number => Number(/VmHWM:\s+(\d+)/.exec(status("status"))[1]) / 1024,
    processorMs: (): number => Number(status("schedstat").split(" ")[0]) / 1e6,
    close(): void {
      connection.dispose();
      child.kill();
    },
  };
}
