// The real page around the stand-in for the game.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { TestContext } from "node:test";
import { buildSync } from "esbuild";
import { makeSite, type Site } from "../../../assets/web/tools/site";
import { type Options, Profile } from "./profile";
import { scratchFolder } from "./scratch";
import type { Tab } from "./tab";
import { until } from "./until";

/** Makes a wasm-bindgen folder. Each edition has other bytes in its wasm, and so is another version. */
export function standInBindings(edition = 1): string {
  const folder = scratchFolder();
  const entryPoints = ["tests/browser/support/stand-in-game.ts"];
  buildSync({ entryPoints, format: "esm", outfile: join(folder, "nightlane.js") });
  // An empty module, with one custom section that has no name.
  const wasm = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 0, 2, 0, edition];
  writeFileSync(join(folder, "nightlane_bg.wasm"), new Uint8Array(wasm));
  return folder;
}

export function standInSite(edition = 1): Site {
  return makeSite(standInBindings(edition));
}

export function standInProfile(test: TestContext, options: Options = {}): Promise<Profile> {
  return Profile.create(test, { site: standInSite(), ...options });
}

export async function openStandIn(profile: Profile, address = ""): Promise<Tab> {
  const tab = await profile.open(address);
  await tab.reaches("title");
  return tab;
}

/** Waits for an event, and returns all that have come since the last call. */
export async function eventsUpTo(tab: Tab, last: RegExp): Promise<string[]> {
  let seen: string[] = [];
  await until(
    () => `${String(last)} among ${JSON.stringify(seen)}`,
    async () => {
      seen = [...seen, ...(await tab.page.evaluate(() => events.splice(0)))];
      return seen.some((event) => last.test(event));
    },
  );
  return seen;
}
