// The real game, when the browser takes something away from it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { makeSite } from "../../assets/web/tools/site";
import { driveOff, endRun, journal, savedRuns, CRUISE_LINK } from "./support/driving";
import { PATH } from "./support/host";
import { checkForUpdate, installed, version } from "./support/offline";
import { Profile } from "./support/profile";
import { openRealWindow } from "./support/real-window";
import { setting } from "./support/settings";
import { until } from "./support/until";

test("a hidden tab pauses and falls silent, and the drive goes on from where it was", async (t) => {
  const { context, close } = await openRealWindow();
  t.after(close);
  const profile = await Profile.create(t, { context });
  await context.addInitScript(() => {
    window.AudioContext = class extends AudioContext {
      constructor(options?: AudioContextOptions) {
        super(options);
        this.addEventListener("statechange", () => (document.body.dataset.sound = this.state));
      }
    };
  });
  const tab = await profile.open(CRUISE_LINK);
  const soundIs = (state: string) =>
    until(`the sound to be ${state}`, () =>
      tab.page.evaluate((state) => document.body.dataset.sound === state, state),
    );
  await driveOff(tab);
  await soundIs("running");
  const before = await journal(tab);

  await (await context.newPage()).bringToFront();
  await until("the tab to be hidden", () => tab.page.evaluate(() => document.hidden));
  await soundIs("suspended");
  await tab.page.bringToFront();
  await tab.reaches("paused");
  await soundIs("running");

  await tab.page.keyboard.up("ArrowUp");
  await tab.choose(/^Carry on/);
  await tab.reaches("running");
  await journal(tab, before.ticks);
  await endRun(tab);
  const [run] = await savedRuns(tab, 1);
  assert.equal(run?.end, "stopped");
});

test("lost graphics get a sentence, and the reload recovers the drive", async (t) => {
  const tab = await (await Profile.create(t)).open(CRUISE_LINK);
  await driveOff(tab);
  const guarded = await journal(tab);
  await tab.page.locator("#game").evaluate((canvas: HTMLCanvasElement) => {
    canvas.getContext("webgl2")?.getExtension("WEBGL_lose_context")?.loseContext();
  });
  await tab.sees({ failure: /took the graphics away/ });
  await tab.page.keyboard.up("ArrowUp");

  await Promise.all([
    tab.page.waitForEvent("framenavigated"),
    tab.page.getByRole("button", { name: "Reload" }).click(),
  ]);
  await tab.reaches("title");
  const [run] = await savedRuns(tab, 1);
  assert.ok(run && run.ticks >= guarded.ticks);
});

test("a panic gets a sentence", async (t) => {
  const profile = await Profile.create(t, { expected: /panicked|unreachable/ });
  // The renderer cannot go on without this call, and nothing else can make the game panic at will.
  await profile.context.addInitScript(
    () => (WebGL2RenderingContext.prototype.createBuffer = () => null as never),
  );
  const tab = await profile.open();
  await tab.sees({ failure: /The game has stopped/ });
  assert.ok(await tab.page.getByRole("button", { name: "Reload" }).isVisible());
});

test("with any type for its wasm it installs from one download, and updates and plays offline", async (t) => {
  const profile = await Profile.create(t, { expected: /net::ERR_|fetching the script/ });
  const { host } = profile;
  host.fault = {
    names: /\.wasm$/,
    answer: (response, bytes) =>
      response.writeHead(200, { "content-type": "text/plain" }).end(bytes),
  };
  const tab = await profile.open();
  await tab.reaches("title");
  await installed(tab);
  const old = await version(tab);

  host.sites.set(PATH, makeSite(setting("BINDINGS"), host.address));
  assert.equal(await checkForUpdate(tab), "installed");
  await tab.sees({ phase: /title/, notice: /new version is ready/ });
  assert.equal(host.count(/\.wasm$/), 1);

  host.goOffline();
  await tab.page.goto(`${host.address}?later${CRUISE_LINK}`);
  await driveOff(tab);
  assert.notEqual(await version(tab), old);
});
