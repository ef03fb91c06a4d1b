// The sound that the page plays: its level, its gaps, and the reverb of a tunnel.

import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Site } from "../../../assets/web/tools/site";
import { Desktop } from "../support/desktop";
import { journal, SEED } from "../support/driving";
import { scratchFile } from "../support/scratch";
import type { Tab } from "../support/tab";
import { fallSeconds, levels } from "./levels";
import { type Speakers, withSpeakers } from "./recorder";
import { visit } from "./visit";

const LISTEN_MILLISECONDS = 15_000;
const STALL_MILLISECONDS = 200;
/** This seed has 500 m of open road and then a long tunnel, soon after its start. */
const TUNNEL_SEED = "6";

export async function measureSound(site: Site): Promise<void> {
  await withSpeakers(async (speakers) => {
    const hear = async (work = () => sleep(LISTEN_MILLISECONDS)) =>
      levels(await speakers.record(work));
    const whole = await cruise(site, speakers, "()", ["--seed", SEED], async (tab) => ({
      "a drive": await hear(),
      "with a stall of 200 ms each second": await hear(() => stall(tab)),
    }));
    const music = await cruise(site, speakers, "(world_volume: 0)", ["--seed", SEED], () => hear());
    console.table({ ...whole, "the music alone": music });

    const carAlone = "(music_volume: 0, interface_volume: 0)";
    const falls = await cruise(
      site,
      speakers,
      carAlone,
      ["--seed", TUNNEL_SEED, "--no-traffic"],
      async (tab) => {
        const tunnel = await tunnelStart();
        return {
          "in the open": await pauseAfter(tunnel - 500, tab, speakers),
          "in a tunnel": await pauseAfter(tunnel + 100, tab, speakers),
        };
      },
    );
    console.log("Seconds that the car's sound takes to fall by 40 dB, when the drive is paused:");
    console.table(falls);
  });
}

/** Has the autopilot drive a course under some settings, and listens once it is under way. */
async function cruise<T>(
  site: Site,
  { env }: Speakers,
  settings: string,
  course: string[],
  listen: (tab: Tab) => Promise<T>,
): Promise<T> {
  const link = await new Desktop().run("link", ...course, "--mode", "cruise");
  const options = {
    env,
    ignoreDefaultArgs: ["--mute-audio"],
    viewport: { width: 480, height: 270 },
  };
  return visit(site, options, async ({ tab, host }) => {
    await tab.page.evaluate(storeSettings, settings);
    await tab.page.goto(host.address + link);
    await tab.reaches("title");
    await tab.press("Enter");
    await tab.reaches("running");
    await tab.press("Tab");
    await journal(tab);
    return listen(tab);
  });
}

/** It runs in the page, before the game's first launch. */
function storeSettings(text: string): Promise<unknown> {
  const request = indexedDB.open("nightlane", 1);
  const file = { bytes: new TextEncoder().encode(text), modified: Date.now() };
  request.onupgradeneeded = () =>
    request.result.createObjectStore("files").put(file, "settings.ron");
  return new Promise((resolve) => (request.onsuccess = resolve)).then(() => request.result.close());
}

async function stall(tab: Tab): Promise<void> {
  for (const end = Date.now() + LISTEN_MILLISECONDS; Date.now() < end;) {
    await tab.page.evaluate((milliseconds) => {
      for (const end = performance.now() + milliseconds; performance.now() < end;);
    }, STALL_MILLISECONDS);
    await sleep(1000 - STALL_MILLISECONDS);
  }
}

/** A pause silences the car, and leaves its reverb ringing. The journal says where the car is. */
async function pauseAfter(metres: number, tab: Tab, speakers: Speakers): Promise<number> {
  let place = await journal(tab);
  while (place.metres < metres) place = await journal(tab, place.ticks);
  const samples = await speakers.record(async () => {
    await sleep(700);
    await tab.press("Escape");
    await sleep(6000);
  });
  await tab.press("Escape");
  return fallSeconds(samples);
}

async function tunnelStart(): Promise<number> {
  const telemetry = scratchFile("telemetry.csv", "");
  await new Desktop().drive(
    "--seed",
    TUNNEL_SEED,
    "--no-traffic",
    "--km",
    "4",
    "--telemetry",
    telemetry,
  );
  const row = readFileSync(telemetry, "utf8")
    .split("\n")
    .find((row) => row.includes(",tunnel,"));
  if (!row) throw new Error(`The seed ${TUNNEL_SEED} has no tunnel near its start.`);
  return Number(row.split(",")[1]);
}
