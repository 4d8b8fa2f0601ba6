/** What passes between one webview and the extension. Everything in it must survive JSON. */
export interface Contract {
  /** What the extension tells the page. */
  events: { type: string };
  /** What the page may ask of the extension, by name. */
  calls: Record<string, { params: unknown; result: unknown }>;
}

export type CallName<C extends Contract> = keyof C["calls"] & string;
export type Params<C extends Contract, Name extends CallName<C>> = C["calls"][Name]["params"];
export type Result<C extends Contract, Name extends CallName<C>> = C["calls"][Name]["result"];

export type ToExtension = { kind: "ready" } | { kind: "call"; id: number; name: string; params: unknown };

export type ToPage<C extends Contract> =
  | { kind: "event"; event: C["events"] }
  | { kind: "result"; id: number; result: unknown }
  | { kind: "failure"; id: number; message: string };
