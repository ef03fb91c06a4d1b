// The mouse, the text field, the editor's keys and a pad, in the real game.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "./support/desktop";
import { CRUISE_LINK, follow, journal } from "./support/driving";
import { Profile } from "./support/profile";
import { focusedRow, hasBuffer } from "./support/screen";

declare global {
  /** How far each button of the pad is down, in the standard order. It is empty with no pad. */
  var padButtons: number[];
}

const BUTTONS = { south: 0, rightTrigger: 7 };

/** It runs in the page. Chromium has no way to plug in a pad, so this one is made up. */
function offerPad(): void {
  globalThis.padButtons = [];
  const pad = () => ({
    id: "Test pad",
    index: 0,
    connected: true,
    mapping: "standard",
    timestamp: performance.now(),
    axes: [0, 0, 0, 0],
    buttons: padButtons.map((value) => ({ value, pressed: value > 0, touched: value > 0 })),
  });
  Reflect.set(navigator, "getGamepads", () => (padButtons.length > 0 ? [pad()] : []));
}

test("at a pixel ratio of 1.25", async (t) => {
  const profile = await Profile.create(t, {
    deviceScaleFactor: 1.25,
    viewport: { width: 480, height: 280 },
  });
  await profile.context.addInitScript(offerPad);
  const tab = await profile.open();
  await tab.reaches("title");
  await hasBuffer(tab, 600, 350);

  await t.test(
    "a click opens the seed's field, which takes text from an input method",
    async () => {
      await tab.sees({ text: /^NIGHTLANE\nStart here Lesson 1/ });
      await tab.choose(/^Freeway/);
      await tab.press("ArrowDown", "ArrowDown", "ArrowDown", "ArrowDown");
      await tab.sees({ text: /\nSeed [^\n]*$/ });
      const { x, y } = await focusedRow(tab);
      await tab.page.mouse.click(x, y + 3, { delay: 50 });
      await tab.page.locator("#field").click();
      await tab.page.locator("#field").fill("東京 rain");
      await tab.sees({ text: /東京 rain/ });
      await tab.press("Enter");
      await tab.sees({ text: /^Freeway\nSeed 東京 rain$/ });
      assert.ok(await tab.page.locator("#field").isHidden());
    },
  );

  await t.test("a pad starts a drive, and its trigger is the throttle", async () => {
    const hold = async (button?: number) => {
      await tab.page.evaluate((held) => {
        padButtons = Array.from({ length: 17 }, (_, index) => Number(index === held));
      }, button);
      await tab.frames(3);
    };
    await hold();
    await tab.sees({ notice: /Pad connected/ });
    await follow(tab, CRUISE_LINK);
    await tab.sees({ text: /tokyo rain\nDrive$/ });
    await hold(BUTTONS.south);
    await hold(BUTTONS.rightTrigger);
    await tab.reaches("running");
    const { ticks, hash } = await journal(tab);
    assert.equal(hash, (await new Desktop().driveStraight("tokyo rain", "cruise", ticks)).hash);
    await hold();
  });

  await t.test(
    "a track's link opens in the editor, which saves it and copies its link",
    async () => {
      const desktop = new Desktop();
      await follow(tab, await desktop.run("link", "--track", "crates/run/tests/corpus/drawn.ron"));
      await tab.sees({ phase: /title/, text: /^track/ });
      await tab.press("e");
      await tab.reaches("editor");
      await tab.press("Control+s");
      await tab.savedFiles("tracks/", 1);
      await tab.press("k");
      await tab.sees({ notice: /Copied/ });
      assert.ok((await tab.clipboard()).startsWith(`${profile.host.address}#track=`));
    },
  );
});
