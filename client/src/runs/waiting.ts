import { setTimeout as sleep } from "node:timers/promises";

/** Polls until the condition holds. False where the time ran out first. */
export async function waitUntil(condition: () => boolean | Promise<boolean>, limitMs: number, everyMs = 100): Promise<boolean> {
  const deadline = Date.now() + limitMs;
  while (!(await condition())) {
    if (Date.now() >= deadline) return false;
    await sleep(everyMs);
  }
  return true;
}
