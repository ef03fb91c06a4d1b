// A phone, with three and a half pixels to a CSS pixel.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "./support/desktop";
import { journal, SEED, CRUISE_LINK } from "./support/driving";
import { Profile } from "./support/profile";
import { focusedRow, hasBuffer } from "./support/screen";

const LEFT = { id: 1, x: 54, y: 336 };
const THROTTLE = { id: 2, x: 790, y: 336 };

test("a drive is started, driven and steered by touch alone", async (t) => {
  const phone = {
    viewport: { width: 844, height: 390 },
    deviceScaleFactor: 3.5,
    isMobile: true,
    hasTouch: true,
  };
  const tab = await (await Profile.create(t, phone)).open(CRUISE_LINK);
  await tab.reaches("title");
  await hasBuffer(tab, 1688, 780);
  const { x, y } = await focusedRow(tab);
  await tab.page.touchscreen.tap(x, y);
  await tab.reaches("countdown");

  const session = await tab.page.context().newCDPSession(tab.page);
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [THROTTLE] });
  const straight = await journal(tab);
  const desktop = new Desktop();
  assert.equal(straight.hash, (await desktop.driveStraight(SEED, "cruise", straight.ticks)).hash);

  await session.send("Input.dispatchTouchEvent", {
    type: "touchStart",
    touchPoints: [THROTTLE, LEFT],
  });
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [LEFT] });
  await tab.frames();
  const steered = await journal(tab, (await journal(tab)).ticks);
  const unsteered = await desktop.driveStraight(SEED, "cruise", steered.ticks);
  assert.notEqual(steered.hash, unsteered.hash);
  assert.ok(steered.metres > 0.9 * unsteered.metres, "the other thumb stays on the throttle");

  await t.test("the buffer follows a turn, and never passes 4,096 pixels", async () => {
    await tab.page.setViewportSize({ width: 390, height: 844 });
    await hasBuffer(tab, 780, 1688);
    await tab.page.setViewportSize({ width: 3000, height: 208 });
    await hasBuffer(tab, 3938, 273);
  });
});
