// The page's storage, around a stand-in for the game.

import assert from "node:assert/strict";
import { test } from "node:test";
import { EMPTY_PAGE } from "./support/host";
import { eventsUpTo, openStandIn, standInProfile } from "./support/stand-in";
import type { Tab } from "./support/tab";
import { until } from "./support/until";

const contents = (files: Map<string, Buffer>) =>
  [...files].map(([path, bytes]) => [path, ...bytes]);
const listed = (tab: Tab, folder: string) =>
  tab.page.evaluate((folder) => page.list(folder).sort(), folder);

async function setQuota(tab: Tab, quotaSize: number): Promise<void> {
  const session = await tab.page.context().newCDPSession(tab.page);
  const { origin } = new URL(tab.page.url());
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize });
}

test("files are copied as they are written, and are there after a reload", async (t) => {
  const tab = await openStandIn(await standInProfile(t));
  const created = await tab.page.evaluate(() => {
    const memory = new Uint8Array([1, 2, 3, 4]);
    const first = page.create("runs/a.run", memory.subarray(1, 3), 1000);
    page.write("settings.ron", memory.subarray(3), 2000);
    page.write("runs/gone.run", memory, 3000);
    page.remove("runs/gone.run");
    memory.fill(0);
    return [first, page.create("runs/a.run", memory, 4000)];
  });
  assert.deepEqual(created, [true, false]);
  assert.deepEqual(contents(await tab.savedFiles("", 2)), [
    ["runs/a.run", 2, 3],
    ["settings.ron", 4],
  ]);

  await tab.page.reload();
  await tab.reaches("title");
  assert.deepEqual(await listed(tab, "runs"), ["runs/a.run"]);
  assert.equal(await tab.page.evaluate(() => page.modified("runs/a.run")), 1000);
});

test("each tab sees what the other writes and removes", async (t) => {
  const profile = await standInProfile(t);
  const [one, two] = [await openStandIn(profile), await openStandIn(profile)];
  await one.page.evaluate(() => page.create("runs/a.run", new Uint8Array([1]), 1));
  await until("the new run", async () => (await listed(two, "runs")).length === 1);
  await two.page.evaluate(() => page.remove("runs/a.run"));
  await until("the removal", async () => (await listed(one, "runs")).length === 0);
});

test("two tabs that create one name keep both runs, and each deletes only its own", async (t) => {
  const profile = await standInProfile(t);
  // With no messages between them, each tab believes that the name is free.
  await profile.context.addInitScript(
    () => (BroadcastChannel.prototype.postMessage = () => undefined),
  );
  const [one, two] = [await openStandIn(profile), await openStandIn(profile)];
  const create = (tab: Tab, byte: number) =>
    tab.page.evaluate((byte) => {
      page.create("runs/same.run", new Uint8Array([9]), 1);
      return page.create("runs/x.run", new Uint8Array([byte]), 1);
    }, byte);

  assert.ok(await create(one, 1));
  await one.savedFiles("runs/", 2);
  assert.ok(await create(two, 2));
  const saved = await two.savedFiles("runs/", 3);
  assert.deepEqual([...saved.values()].map((bytes) => bytes[0]).sort(), [1, 2, 9]);
  assert.ok([...saved.keys()].every((path) => path.endsWith(".run")));
  assert.equal(await two.page.evaluate(() => page.read("runs/x.run")?.[0]), 2);

  await two.page.evaluate(() => page.remove("runs/x.run"));
  assert.deepEqual(contents(await two.savedFiles("runs/", 2)), [
    ["runs/same.run", 9],
    ["runs/x.run", 1],
  ]);
});

for (const hasLocks of [true, false]) {
  test(`a killed tab is told from an open one, ${hasLocks ? "with" : "without"} Web Locks`, async (t) => {
    const profile = await standInProfile(t);
    if (!hasLocks) {
      await profile.context.addInitScript(() =>
        Reflect.deleteProperty(Navigator.prototype, "locks"),
      );
    }
    const killed = await openStandIn(profile);
    const ids = [await killed.page.evaluate(() => page.tab())];
    await killed.kill();
    ids.push(await (await openStandIn(profile)).page.evaluate(() => page.tab()));

    const last = await openStandIn(profile);
    const open = await last.page.evaluate((ids) => ids.map((id) => page.isTabOpen(id)), ids);
    assert.deepEqual(open, [false, true]);
  });
}

test("full storage keeps the journal until the run that replaces it is saved", async (t) => {
  const profile = await standInProfile(t, { serviceWorkers: "block" });
  const before = await profile.open(EMPTY_PAGE);
  await setQuota(before, 1_000_000);
  const tab = await openStandIn(profile);
  await tab.page.evaluate(() => page.write("recovery/old-0.run", new Uint8Array([1]), 1));
  await tab.savedFiles("recovery/", 1);

  await tab.page.evaluate(() => {
    // The browser would compress bytes that were all the same.
    const noise = new Uint8Array(1_200_000).map(() => Math.random() * 256);
    page.create("runs/big.run", noise, 2);
    page.remove("recovery/old-0.run");
  });
  await tab.page.getByText("storage is full").waitFor();
  assert.deepEqual([...(await tab.saved()).keys()], ["recovery/old-0.run"]);
  assert.deepEqual(await listed(tab, "runs"), ["runs/big.run"]);
  await tab.page.getByRole("button", { name: "Export everything" }).click();
  await eventsUpTo(tab, /^backupWanted/);

  await setQuota(before, 50_000_000);
  await tab.page.evaluate(() => page.write("settings.ron", new Uint8Array([1]), 3));
  await tab.page.locator("#warning").waitFor({ state: "hidden" });
  assert.deepEqual([...(await tab.saved()).keys()], ["runs/big.run", "settings.ron"]);
});

test("with storage refused, a game that stops still hands over its runs", async (t) => {
  const profile = await standInProfile(t);
  await profile.context.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
  });
  const tab = await openStandIn(profile);
  await tab.page.getByText("refuses to store").waitFor();
  await tab.page.evaluate(() => {
    page.create("runs/a.run", new Uint8Array([7, 8]), 1);
    page.fail("The game has stopped.");
  });
  const { name, bytes } = await tab.download(() =>
    tab.page.getByText("Download what is not saved").click(),
  );
  assert.deepEqual([name, ...bytes], ["a.run", 7, 8]);
});
