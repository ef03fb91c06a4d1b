// The size of the site, and the time from a click to the title.

import { setTimeout as sleep } from "node:timers/promises";
import { compress } from "../../../assets/web/tools/server";
import type { Site } from "../../../assets/web/tools/site";
import { BITS_A_SECOND, ROUND_TRIP_MILLISECONDS, throughSlowLink } from "./slow-link";
import { visit } from "./visit";

const LAUNCHES = 3;
/** A link is clicked in a browser that has finished starting. */
const SETTLE_MILLISECONDS = 3000;

let compressed: Promise<Site> | undefined;
const fullyCompressed = (site: Site) => (compressed ??= compress(site, 11));

export async function measureSize(site: Site): Promise<void> {
  const packed = await fullyCompressed(site);
  const rows = [...site].map(([file, { length }]) => ({
    file,
    bytes: length,
    brotli: packed.get(file)?.length ?? length,
  }));
  const total = (column: "bytes" | "brotli") => rows.reduce((sum, row) => sum + row[column], 0);
  console.table([...rows, { file: "all", bytes: total("bytes"), brotli: total("brotli") }]);
}

export async function measureLaunch(site: Site): Promise<void> {
  const rows = [];
  for (let count = 0; count < LAUNCHES; count++) rows.push(await timeLaunch(site));
  console.log(
    `Seconds from the click, at ${BITS_A_SECOND / 1e6} Mbit/s with a round trip of ${ROUND_TRIP_MILLISECONDS} ms:`,
  );
  console.table(rows);
}

async function timeLaunch(site: Site): Promise<Record<string, number>> {
  const packed = await fullyCompressed(site);
  return visit(site, {}, async ({ host, tab }) => {
    host.compressed = packed;
    await tab.page.addInitScript(markStages);
    await sleep(SETTLE_MILLISECONDS);
    // Asking the page anything would count as a gesture, and so start the sound and the composer.
    const shown = tab.page.waitForEvent("console", (message) => message.text() === "shown");
    await throughSlowLink(host.address, (address) => Promise.all([shown, tab.page.goto(address)]));
    return tab.page.evaluate(() => {
      const seconds = (milliseconds = NaN) => Math.round(milliseconds / 10) / 100;
      const mark = (name: string) => seconds(performance.getEntriesByName(name)[0]?.startTime);
      const resources = performance.getEntriesByType("resource") as PerformanceResourceTiming[];
      return {
        "loading screen": mark("first-contentful-paint"),
        downloaded: seconds(resources.find(({ name }) => name.endsWith(".wasm"))?.responseEnd),
        compiled: mark("compiled"),
        "title ready": mark("ready"),
        "next frame": mark("next frame"),
      };
    });
  });
}

/** It runs in the page, whose clock starts at the click. */
function markStages(): void {
  const observer = new MutationObserver(() => {
    if (document.getElementById("stage")?.textContent === "Starting") performance.mark("compiled");
    if (!document.getElementById("cover")?.hidden) return;
    performance.mark("ready");
    requestAnimationFrame(() => {
      performance.mark("next frame");
      console.debug("shown");
    });
    observer.disconnect();
  });
  observer.observe(document, { subtree: true, childList: true, attributes: true });
}
