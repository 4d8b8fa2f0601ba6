import type { CallName, Contract, Params, Result, ToExtension, ToPage } from "./contract";

interface WebviewApi<State> {
  postMessage(message: ToExtension): void;
  getState(): State | undefined;
  setState(state: State): void;
}

declare function acquireVsCodeApi<State>(): WebviewApi<State>;

interface PendingCall {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** A webview's side of its contract. A page makes exactly one. `State` is what VS Code keeps for it across a reload. */
export class ExtensionLink<C extends Contract, State = never> {
  private readonly api = acquireVsCodeApi<State>();
  private readonly pending = new Map<number, PendingCall>();
  private lastId = 0;

  /** Starts listening, and tells the extension that the page is ready. Call it before any `call`. */
  start(onEvent: (event: C["events"]) => void): void {
    window.addEventListener("message", ({ data }: MessageEvent<ToPage<C>>) => {
      if (data.kind === "event") return onEvent(data.event);
      const call = this.pending.get(data.id);
      this.pending.delete(data.id);
      if (data.kind === "result") call?.resolve(data.result);
      else call?.reject(new Error(data.message));
    });
    this.api.postMessage({ kind: "ready" });
  }

  /** Rejects with the message of whatever the extension's handler threw. */
  call<Name extends CallName<C>>(name: Name, params: Params<C, Name>): Promise<Result<C, Name>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      this.api.postMessage({ kind: "call", id, name, params });
    });
  }

  get state(): State | undefined {
    return this.api.getState();
  }

  saveState(state: State): void {
    this.api.setState(state);
  }
}
