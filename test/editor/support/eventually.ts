import { setTimeout as pause } from "node:timers/promises";

/** Repeats a check until it stops throwing, and gives its result. At the limit it throws the check's last error. */
export async function eventually(check, limitMs = 45_000, pauseMs = 100) {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await pause(pauseMs);
    }
  }
}
