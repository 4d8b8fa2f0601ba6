import { setTimeout as pause } from "node:timers/promises";
import type * as vscode from "vscode";

/** Repeats a step while a panel is in sight, until it is closed. The step says how many milliseconds to wait. */
export function repeatWhileVisible(panel: vscode.WebviewPanel, step: () => Promise<number>): { wake(): void } {
  let closed = false;
  let waking = new AbortController();
  const wake = (): void => waking.abort();
  panel.onDidChangeViewState(wake);
  panel.onDidDispose(() => {
    closed = true;
    wake();
  });
  void (async () => {
    do {
      await pause(0);
      waking = new AbortController();
      const delay = !closed && panel.visible ? await step() : 60_000;
      if (!closed) await pause(delay, undefined, { signal: waking.signal }).catch(() => undefined);
    } while (!closed);
  })();
  return { wake };
}
