// The longest tasks and the heaps, in a drive and while things are opened.

import { setTimeout as sleep } from "node:timers/promises";
import type { Site } from "../../../assets/web/tools/site";
import { Desktop } from "../support/desktop";
import { follow, journal, SEED } from "../support/driving";
import type { Tab } from "../support/tab";
import { heapMegabytes, watchHeaps, withHeapProbes } from "./heaps";
import { timeWebGlCalls, traceTasks } from "./tasks";
import { type Visit, visit } from "./visit";

const DRIVE_METRES = 10_000;
const SAMPLE_MILLISECONDS = 15_000;
/** The music, the medals and the further meshes are made after the first view. */
const AFTERMATH_MILLISECONDS = 6000;

function probedVisit(
  site: Site,
  fragment: string,
  work: (visit: Visit) => Promise<void>,
): Promise<void> {
  return visit(withHeapProbes(site), { isAltered: true }, async (visit) => {
    const { tab, host } = visit;
    await tab.page.addInitScript(timeWebGlCalls);
    await tab.page.addInitScript(watchHeaps);
    await tab.page.goto(host.address + fragment);
    await tab.reaches("title");
    await work(visit);
  });
}

export async function measureDrive(site: Site): Promise<void> {
  const link = await new Desktop().run("link", "--seed", SEED, "--mode", "cruise");
  await probedVisit(site, link, async (visit) => {
    const { tab } = visit;
    const heaps = [{ km: 0, ...(await heapMegabytes(tab)) }];
    const start = await traceTasks(visit, async () => {
      await tab.press("Enter");
      await tab.reaches("running");
    });
    const drive = await traceTasks(visit, async () => {
      await tab.press("Tab");
      for (let metres = 0; metres < DRIVE_METRES;) {
        await sleep(SAMPLE_MILLISECONDS);
        const before = metres;
        ({ metres } = await journal(tab));
        if (metres <= before) throw new Error(`The drive has stopped at ${metres} m.`);
        heaps.push({ km: Math.round(metres / 100) / 10, ...(await heapMegabytes(tab)) });
      }
    });
    console.log("The longest tasks in milliseconds, in Cruise with the autopilot, at 640×360:");
    console.table({ "first key and countdown": start, "10 km": drive });
    console.log("The wasm heaps in MB:");
    console.table(heaps);
  });
}

export async function measureOpening(site: Site): Promise<void> {
  const desktop = new Desktop();
  const linkTo = async (...drive: string[]) =>
    desktop.run("link", (await desktop.drive(...drive)).file);
  const links = {
    "a tour": await desktop.run("link", "--region", "42"),
    "a Sprint": await desktop.run("link", "--seed", "zürich", "--mode", "sprint"),
    "a 10 km run's link": await linkTo("--seed", "42", "--mode", "sprint"),
    "a tour run's link": await linkTo("--region", "7"),
  };
  await probedVisit(site, "", async (visit) => {
    const { tab } = visit;
    const [tasks, heaps]: [Record<string, object>, Record<string, object>] = [{}, {}];
    // This starts the sound, so that music is composed for each.
    await tab.press("ArrowDown");
    for (const [name, link] of Object.entries(links)) {
      tasks[name] = await traceTasks(visit, () => openAndStart(tab, link));
      heaps[name] = await heapMegabytes(tab);
    }
    console.log(
      "The longest tasks in milliseconds, from the link to a few seconds after the start:",
    );
    console.table(tasks);
    console.log("The wasm heaps in MB:");
    console.table(heaps);
  });
}

async function openAndStart(tab: Tab, link: string): Promise<void> {
  await follow(tab, link);
  await tab.sees({ phase: /title/, text: /·.*\n(Drive|Race this ghost)[^\n]*$/s });
  await tab.press("Enter");
  await tab.reaches("running");
  await sleep(AFTERMATH_MILLISECONDS);
}
