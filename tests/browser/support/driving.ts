// Steps that several tests of the real game share.

import { Desktop, type Report } from "./desktop";
import type { Tab } from "./tab";
import { until } from "./until";

export const SEED = "tokyo rain";
export const SEED_LINK = `#seed=${encodeURIComponent(SEED)}`;
/** No wreck can end this drive before a test is done with it. */
export const CRUISE_LINK = `${SEED_LINK}&mode=cruise`;

/** Starts the drive that a link offers, with the throttle held from the countdown on. */
export async function driveOff(tab: Tab): Promise<void> {
  await tab.reaches("title");
  await tab.sees({ text: /\n(Drive|Race this ghost)[^\n]*$/ });
  await tab.page.keyboard.press("Enter");
  await tab.page.keyboard.down("ArrowUp");
  await tab.reaches("running");
}

/** Waits until a journal in IndexedDB has more than so many ticks, and proves it on the desktop. */
export function journal(tab: Tab, afterTicks = 0): Promise<Report> {
  let last: Buffer | undefined;
  return until(`a journal of more than ${afterTicks} ticks`, async () => {
    const [bytes] = (await tab.saved("recovery/")).values();
    if (!bytes || last?.equals(bytes)) return undefined;
    last = bytes;
    const report = await new Desktop().verify(bytes);
    return report.ticks > afterTicks ? report : undefined;
  });
}

/** Waits until IndexedDB has so many runs, and proves each on the desktop. */
export async function savedRuns(tab: Tab, count: number): Promise<Report[]> {
  const files = await tab.savedFiles("runs/", count);
  return Promise.all([...files.values()].map((bytes) => new Desktop().verify(bytes)));
}

/** Ends the drive from the pause menu. */
export async function endRun(tab: Tab): Promise<void> {
  await tab.page.keyboard.up("ArrowUp");
  if ((await tab.view()).phase !== "paused") await tab.press("Escape");
  await tab.reaches("paused");
  await tab.press("e");
  await tab.reaches("over");
}

/** Changes the address's fragment, as a link to the open page does. */
export async function follow(tab: Tab, fragment: string): Promise<void> {
  await tab.page.evaluate((fragment) => (location.hash = fragment), fragment);
}
