import { setTimeout as sleep } from "node:timers/promises";

/** It only ends a test that would never end, so it is far longer than anything should take. */
export const PATIENCE_MILLISECONDS = 180_000;

/** Asks again and again, until the answer is not false, empty or missing. */
export async function until<T>(
  what: string | (() => string),
  ask: () => T | Promise<T>,
): Promise<NonNullable<T>> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    const answer = await ask();
    if (answer) return answer;
    if (Date.now() > deadline) {
      throw new Error(`Waited in vain for ${typeof what === "string" ? what : what()}`);
    }
    await sleep(50);
  }
}
