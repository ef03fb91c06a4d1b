// Boost by key and by touch, and a link to Dawn.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "./support/desktop";
import { driveOff, follow, journal, SEED_LINK } from "./support/driving";
import { Profile } from "./support/profile";
import { scratchFile } from "./support/scratch";
import { focusedRow } from "./support/screen";
import type { Tab } from "./support/tab";

/** This lesson starts with its boost full. */
const LESSON = "3";
/** On a phone on its side, the boost is above the throttle. */
const BOOST = { id: 1, x: 790, y: 251 };

/** Checks that the drive so far has had the throttle and the boost held from its first tick. */
async function boostedAllAlong(tab: Tab): Promise<void> {
  const { ticks, hash } = await journal(tab);
  const script = scratchFile(
    "boost.csv",
    "seconds,steer,throttle,brake,handbrake,boost\n0,0,1,0,0,1\n",
  );
  const args = ["--event", LESSON, "--inputs", script, "--seconds", String(ticks / 120)];
  assert.equal(hash, (await new Desktop().drive(...args)).hash);
}

test("a key boosts, and a link starts Dawn", async (t) => {
  const tab = await (await Profile.create(t)).open(`${SEED_LINK}&mode=dawn`);
  await tab.sees({ text: /^seed\s+·\s+dawn, Vesper\n/ });
  await driveOff(tab);
  const { mode, rules } = await journal(tab);
  assert.deepEqual([mode, rules], ["dawn", 3]);
  await tab.page.keyboard.up("ArrowUp");

  await follow(tab, `#event=${LESSON}`);
  await tab.sees({ text: /lesson 3\n/ });
  await tab.savedFiles("recovery/", 0);
  await tab.page.keyboard.down("ShiftLeft");
  await driveOff(tab);
  await boostedAllAlong(tab);
});

test("one thumb on the boost holds the throttle too", async (t) => {
  const phone = { viewport: { width: 844, height: 390 }, isMobile: true, hasTouch: true };
  const tab = await (await Profile.create(t, phone)).open(`#event=${LESSON}`);
  await tab.reaches("title");
  const { x, y } = await focusedRow(tab);
  await tab.page.touchscreen.tap(x, y);
  await tab.reaches("countdown");
  const session = await tab.page.context().newCDPSession(tab.page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [BOOST] });
  await boostedAllAlong(tab);
});
