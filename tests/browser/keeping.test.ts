// Nothing that is driven is lost.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Desktop, type Report } from "./support/desktop";
import { driveOff, endRun, journal, savedRuns, CRUISE_LINK } from "./support/driving";
import { Profile } from "./support/profile";
import { scratchFile } from "./support/scratch";

const hashes = (runs: Report[]) => runs.map(({ hash }) => hash).sort();

test("a second tab leaves a drive alone, and a later one recovers it after a kill", async (t) => {
  const profile = await Profile.create(t);
  const first = await profile.open(CRUISE_LINK);
  await driveOff(first);
  await journal(first);
  await first.press("Escape");
  await first.reaches("paused");
  const guarded = await journal(first);

  const second = await profile.open("#seed=second&mode=cruise");
  await second.reaches("title");
  assert.equal((await second.saved("runs/")).size, 0);
  await first.kill();
  await driveOff(second);
  await second.savedFiles("recovery/", 2);
  await endRun(second);
  const own = await savedRuns(second, 1);

  await second.page.goto(profile.host.address);
  await second.reaches("title");
  await second.sees({ notice: /recovered/i });
  assert.deepEqual(hashes(await savedRuns(second, 2)), hashes([guarded, ...own]));
  assert.equal((await second.saved("recovery/")).size, 0);
});

test("everything goes from the desktop to a browser, and back", async (t) => {
  const [from, to] = [new Desktop(), new Desktop()];
  const [driven] = await from.reports("drive", "--circuit", "there", "--km", "0.3");
  assert.ok(driven);
  const backup = join(from.home, "backup.zip");
  await from.run("backup", backup);

  const tab = await (await Profile.create(t)).open();
  await tab.reaches("title");
  await tab.choose(/^Settings/, ["ArrowUp", "ArrowRight"]);
  await tab.choose(/^Your data/, ["ArrowUp"]);
  await tab.pick(backup, () => tab.choose(/^Import/));
  assert.deepEqual(hashes(await savedRuns(tab, 1)), [driven.hash]);

  const { name, bytes } = await tab.download(() => tab.choose(/^Export everything/));
  assert.match(name, /\.zip$/);
  await to.run("restore", scratchFile(name, bytes));
  assert.deepEqual(hashes(await to.reports("runs")), [driven.hash]);

  await t.test("a dropped file that is not a run is refused in a sentence", async () => {
    await tab.drop("notes.run", Buffer.from("not a run"));
    await tab.sees({ notice: /notes\.run/ });
  });
  await t.test("a dropped run is raced", async () => {
    await tab.drop("friend.run", readFileSync("crates/run/tests/corpus/runs/wreck-endless.run"));
    await tab.reaches("countdown");
  });
});

test("with storage refused the game plays, says so, and exports the run", async (t) => {
  const profile = await Profile.create(t);
  await profile.context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
  });
  const tab = await profile.open(CRUISE_LINK);
  await tab.page.getByText("refuses to store").waitFor();
  await driveOff(tab);
  await tab.frames(5);
  await endRun(tab);

  const { name, bytes } = await tab.download(() =>
    tab.page.getByRole("button", { name: "Export everything" }).click(),
  );
  const desktop = new Desktop();
  await desktop.run("restore", scratchFile(name, bytes));
  assert.deepEqual(
    (await desktop.reports("runs")).map(({ course }) => course),
    ["freeway:tokyo rain"],
  );
});
