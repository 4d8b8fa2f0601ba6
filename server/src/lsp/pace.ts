import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";

const SLICE_MS = 10;
/** How long the client must have been silent before background work goes on. */
const QUIET_MS = 250;
/** A client that is never silent gets background work in turns this long. */
const LONGEST_WAIT_MS = 2000;

/** Shares the one thread between requests and long work. Long work calls `breathe` or `idle` between its steps. */
export class Pace {
  private sliceStart = 0;
  private pause?: Promise<void>;
  private lastActivity = 0;
  private insistUntil = 0;

  noteActivity(): void {
    this.lastActivity = performance.now();
  }

  /** For work that someone waits for: lets waiting messages through once a slice is used up. */
  async breathe(): Promise<void> {
    if (performance.now() - this.sliceStart < SLICE_MS) return;
    // All long work shares one pause. With a timer each, two tasks would fill each other's pauses.
    await (this.pause ??= this.letMessagesThrough());
  }

  private async letMessagesThrough(): Promise<void> {
    await nextTurn();
    // A message takes several turns of the event loop to be read and answered, which a timer allows.
    await sleep(2);
    this.pause = undefined;
    this.sliceStart = performance.now();
  }

  /** For work that nobody waits for: also stands back while the user is busy. */
  async idle(): Promise<void> {
    await this.breathe();
    if (performance.now() < this.insistUntil) return;
    const deadline = performance.now() + LONGEST_WAIT_MS;
    for (let wait; (wait = Math.min(this.lastActivity + QUIET_MS, deadline) - performance.now()) > 0;) await sleep(wait);
    if (performance.now() >= deadline) this.insistUntil = performance.now() + LONGEST_WAIT_MS;
  }
}

/** Runs `action` once `delayMs` have passed since the latest call. */
export function debounce(delayMs: number, action: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  };
}
