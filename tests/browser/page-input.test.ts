// Keys, text, files and the clipboard, around a stand-in for the game.

import assert from "node:assert/strict";
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { scratchFolder } from "./support/scratch";
import { eventsUpTo, openStandIn, standInProfile } from "./support/stand-in";
import { until } from "./support/until";

test("the game gets its keys with no click, and never sees the browser's", async (t) => {
  const tab = await openStandIn(await standInProfile(t));
  await tab.press("F11", "F12", "Control+l", "Control+=", "Control+-");
  await tab.paste("from a friend");
  await tab.press("Control+s", "Control+o", "Control+z", "Control+c", "Tab", "Space", "r");
  assert.deepEqual(await eventsUpTo(tab, /key: r/), [
    "pasted: from a friend",
    ...["s", "o", "z", "c", "Tab", " ", "r"].map((key) => `key: ${key}`),
  ]);
});

test("a tap on the game's field types into a real one, up to its limit", async (t) => {
  const tab = await openStandIn(await standInProfile(t, { hasTouch: true }));
  await tab.page.evaluate(() => page.showField("ab", 4, 100, 50, 200, 40));
  await tab.press("x");
  assert.deepEqual(await eventsUpTo(tab, /key/), ["key: x"]);

  await tab.page.touchscreen.tap(110, 70);
  await tab.page.keyboard.insertText("🌧");
  // The game's answer to an earlier edit comes late, and must not undo this one.
  await tab.page.evaluate(() => page.showField("ab", 4, 100, 50, 200, 40));
  await tab.page.keyboard.insertText("東京");
  await tab.page.setViewportSize({ width: 480, height: 120 });
  assert.equal((await tab.page.locator("#game").boundingBox())?.height, 270);
  await tab.press("Enter", "y");
  assert.deepEqual(await eventsUpTo(tab, /key/), [
    "fieldEdited: ab🌧",
    "fieldEdited: ab🌧東",
    "fieldEntered",
    "key: y",
  ]);
});

test("text that cannot be copied is shown selected, as text, and pauses the game", async (t) => {
  const profile = await standInProfile(t);
  const tab = await openStandIn(profile);
  await tab.page.evaluate(() => {
    Clipboard.prototype.writeText = () => Promise.reject(new DOMException("", "NotAllowedError"));
  });
  const text = "</textarea><b>a link</b>";
  await tab.page.evaluate((text) => page.copy(text), text);
  assert.equal(await tab.page.locator("dialog[open] textarea").inputValue(), text);
  assert.equal(await tab.page.evaluate(() => page.isAttended()), false);

  await tab.page.getByRole("button", { name: "Copy" }).click();
  await eventsUpTo(tab, /^notice: Copied$/);
  assert.equal(await tab.clipboard(), text);
  await tab.press("k");
  await eventsUpTo(tab, /^key: k$/);
  assert.equal(await tab.page.evaluate(() => page.isAttended()), true);
});

test("a file of more than 256 MiB is refused, and a dropped one is opened", async (t) => {
  const tab = await openStandIn(await standInProfile(t));
  const huge = join(scratchFolder(), "huge.run");
  writeFileSync(huge, "");
  truncateSync(huge, 256 * 2 ** 20 + 1);
  await tab.pick(huge, () => tab.page.evaluate(() => page.pickFile()));
  await tab.drop("small.run", new Uint8Array([1]));
  assert.deepEqual(await eventsUpTo(tab, /fileOpened/), [
    "notice: huge.run is too large to open: the limit is 256 MiB",
    "fileOpened: small.run",
  ]);
});

test("sound starts at the first key, with a worklet or without", async (t) => {
  const profile = await standInProfile(t);
  for (const hasWorklets of [true, false]) {
    if (!hasWorklets) {
      await profile.context.addInitScript(() => Reflect.deleteProperty(window, "AudioWorkletNode"));
    }
    const tab = await openStandIn(profile);
    await tab.press("a");
    await until("sound", () => tab.page.evaluate(() => page.hasSound()));
    assert.deepEqual(await eventsUpTo(tab, /key/), ["key: a"]);
  }
});
