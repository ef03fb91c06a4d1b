// A run goes from one player to another, and between the browser and the desktop.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Desktop } from "./support/desktop";
import { driveOff, follow, journal, savedRuns, SEED, SEED_LINK } from "./support/driving";
import { Profile } from "./support/profile";

test("a run is driven, wrecked, replayed and kept, and a friend races its link", async (t) => {
  const desktop = new Desktop();
  const profile = await Profile.create(t);
  const tab = await profile.open(SEED_LINK);

  await driveOff(tab);
  // No one hit wrecks a sound car, so this takes a minute or two. Each wait has its own patience.
  const wreck = await desktop.driveStraight(SEED, "endless");
  assert.equal(wreck.end, "wrecked");
  for (const share of [0.25, 0.5, 0.75]) await journal(tab, share * wreck.ticks);
  await tab.reaches("wreck|over");
  await tab.page.keyboard.up("ArrowUp");
  const results = await tab.sees({ phase: /over/, text: /New record/ });
  const result = results.text.split("\n")[1] ?? "";
  const [run] = await savedRuns(tab, 1);
  assert.ok(run);

  await t.test("the desktop gets the same result from the same keys", () => {
    assert.deepEqual([run.end, run.hash], ["wrecked", wreck.hash]);
  });

  await tab.press("v");
  await tab.reaches("replay");
  await tab.press("Escape");
  await tab.sees({ text: /New record/ });

  await tab.press("l");
  await tab.sees({ text: /name/i });
  await tab.page.keyboard.type("<b>Night owl");
  await tab.sees({ text: /<b>Night owl/ });
  await tab.press("Enter");
  await tab.sees({ notice: /Copied/ });
  const link = await tab.clipboard();

  await t.test("its link leads to the site, and verifies on the desktop", async () => {
    assert.ok(link.startsWith(`${profile.host.address}#`), link);
    const { hash, driver } = await desktop.verify(link);
    assert.deepEqual([hash, driver], [run.hash, "<b>Night owl"]);
  });

  await t.test("after a reload it is the record, and it saves as a file", async () => {
    await tab.page.goto(profile.host.address);
    await tab.reaches("title");
    await tab.choose(/^Runs/, ["ArrowUp"]);
    await tab.choose(/^Records/);
    const { text } = await tab.sees({ text: /^Records\n/ });
    assert.ok(text.includes(SEED) && text.endsWith(result), text);
    await tab.press("Enter");
    const { name, bytes } = await tab.download(() => tab.press("s"));
    assert.match(name, /\.run$/);
    assert.equal((await desktop.verify(bytes)).hash, run.hash);
  });
  await tab.page.close();

  await t.test("in a clean profile, one key starts the race against it", async (t) => {
    const friend = await (await Profile.create(t, { host: profile.host })).open(link);
    await friend.reaches("title");
    const { text } = await friend.sees({ text: /<b>Night owl’s score to beat/ });
    assert.ok(text.includes(result), text);
    assert.equal(await friend.page.locator("b").count(), 0);
    await friend.page.keyboard.press("Enter");
    await friend.reaches("countdown");
    await friend.page.keyboard.down("ArrowUp");
    assert.equal((await journal(friend)).course, run.course);
  });
});

test("links from the desktop open, and bad ones say what is wrong", async (t) => {
  const desktop = new Desktop();
  const profile = await Profile.create(t);
  const { file } = await desktop.drive("--seed", SEED, "--km", "1");
  const link = await desktop.run("link", file, "--base", profile.host.address);
  const fragment = link.slice(link.indexOf("#"));
  const offer = /autopilot’s distance to beat/i;

  const tab = await profile.open(`${link}.`);
  await tab.reaches("title");
  await t.test("with a full stop after it", () => tab.sees({ text: offer }).then());

  const middle = Math.floor(fragment.length / 2);
  const otherLetter = fragment[middle] === "a" ? "b" : "a";
  const cases: [string, string, RegExp][] = [
    ["cut off", fragment.slice(0, middle), /did not open\nThis link is cut off/],
    ["percent-encoded", `#${encodeURIComponent(fragment.slice(1))}`, offer],
    ["damaged", fragment.slice(0, middle) + otherLetter + fragment.slice(middle + 1), /is damaged/],
    ["newer", "#seed=a&rules=99", /from a newer Nightlane/],
    ["too large", `#run=${"A".repeat(1_500_000)}`, /which is the limit/],
  ];
  for (const [name, fragment, text] of cases) {
    await t.test(name, async () => {
      await follow(tab, fragment);
      await tab.sees({ text });
    });
  }

  await t.test("wrapped over lines, and pasted", async () => {
    await tab.paste(`Beat this: ${link.replace(/.{50}/g, "$&\n")}`);
    await tab.sees({ text: offer });
    await tab.press("v");
    await tab.reaches("replay");
  });

  await t.test("a seed of markup stays text", async () => {
    const seed = "<img src=x onerror=alert(1)>";
    await follow(tab, `#seed=${encodeURIComponent(seed)}`);
    await tab.sees({ text: /<img src=x onerror=alert\(1\)>/ });
    assert.equal(await tab.page.locator("img").count(), 1);
    assert.equal(profile.host.count(/^x$/), 0);
  });
});
