// Installing and updating, around a stand-in for the game.

import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { PATH } from "./support/host";
import { cacheNames, checkForUpdate, installed, version } from "./support/offline";
import { eventsUpTo, openStandIn, standInProfile, standInSite } from "./support/stand-in";
import { until } from "./support/until";

const NO_NETWORK = /net::ERR_|fetching the script/;

test("a later launch gets a newer version, and a running game keeps the files of its own", async (t) => {
  const profile = await standInProfile(t, { expected: NO_NETWORK });
  const running = await openStandIn(profile);
  await installed(running);
  const old = await version(running);
  const oldFiles = [...(profile.host.sites.get(PATH)?.keys() ?? [])];

  profile.host.sites.set(PATH, standInSite(2));
  const second = await openStandIn(profile);
  assert.equal(await version(second), old);
  await eventsUpTo(second, /new version is ready/);

  profile.host.goOffline();
  await second.page.goto(`${profile.host.address}?again#seed=kept`);
  await second.reaches("title");
  const newer = await version(second);
  assert.notEqual(newer, old);
  assert.equal(await second.page.evaluate(() => page.fragment()), "#seed=kept");
  const oldWasm = oldFiles.find((name) => name.endsWith(".wasm")) ?? "missing";
  assert.equal(
    await running.page.evaluate(async (name) => (await fetch(name)).status, oldWasm),
    200,
  );
  assert.equal((await cacheNames(second)).length, 2);

  await Promise.all([running.page.close(), second.page.close()]);
  await until("the old cache to go", async () => {
    const later = await openStandIn(profile);
    assert.equal(await version(later), newer);
    const count = (await cacheNames(later)).length;
    await later.page.close();
    await sleep(500);
    return count === 1;
  });
  assert.equal(profile.host.count(/\.wasm$/), 2);
});

for (const [fault, names] of [
  ["a damaged file", /\.wasm$/],
  ["another version's page", /^index\.html$/],
] as const) {
  test(`an update with ${fault} is not kept, and the old version still plays`, async (t) => {
    const profile = await standInProfile(t, { expected: NO_NETWORK });
    const tab = await openStandIn(profile);
    await installed(tab);
    const [old, caches] = [await version(tab), await cacheNames(tab)];

    const wrong = [...standInSite(3)].find(([name]) => names.test(name))?.[1];
    profile.host.sites.set(PATH, standInSite(2));
    profile.host.fault = { names, answer: (response) => response.end(wrong) };
    assert.equal(await checkForUpdate(tab), "redundant");
    assert.deepEqual(await cacheNames(tab), caches);

    profile.host.goOffline();
    await tab.page.reload();
    await tab.reaches("title");
    assert.equal(await version(tab), old);
  });
}

test("a site in another's folder has its own version and its own cache", async (t) => {
  const profile = await standInProfile(t, { expected: NO_NETWORK });
  profile.host.sites.set(`${PATH}beta/`, standInSite(2));
  const versions = [];
  for (const address of ["", "beta/"]) {
    const tab = await openStandIn(profile, address);
    await installed(tab);
    versions.push(await version(tab));
    await tab.page.close();
  }
  assert.notEqual(versions[0], versions[1]);

  profile.host.sites.set(PATH, standInSite(3));
  const outer = await openStandIn(profile);
  await eventsUpTo(outer, /new version is ready/);
  await outer.page.reload();
  await outer.reaches("title");
  await installed(outer);
  assert.notEqual(await version(outer), versions[0]);

  profile.host.goOffline();
  assert.equal(await version(await openStandIn(profile, "beta/")), versions[1]);
});

test("Chromium finds nothing in the way of installing the site", async (t) => {
  const tab = await openStandIn(await standInProfile(t));
  const session = await tab.page.context().newCDPSession(tab.page);
  const { errors, data } = await session.send("Page.getAppManifest");
  assert.deepEqual(errors, []);
  assert.match(data ?? "", /"name": "Nightlane"/);
  const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
  const reasons = installabilityErrors.map(({ errorId }) => errorId);
  // The tests' profiles are private ones, from which nothing is ever installed.
  assert.deepEqual(
    reasons.filter((reason) => reason !== "in-incognito"),
    [],
  );
});
