// Whatever keeps the game from starting gets a sentence on the page.

import assert from "node:assert/strict";
import type { ServerResponse } from "node:http";
import { test } from "node:test";
import { launch } from "./support/chromium";
import { Profile } from "./support/profile";
import type { Tab } from "./support/tab";

async function assertFails(tab: Tab, sentence: RegExp): Promise<void> {
  await tab.sees({ failure: sentence });
  assert.ok(await tab.page.getByText(sentence).isVisible());
  assert.ok(await tab.page.getByRole("button", { name: "Reload" }).isVisible());
}

test("no WebGL2", async (t) => {
  const browser = await launch(["--disable-webgl2"]);
  t.after(() => browser.close());
  const profile = await Profile.create(t, { context: await browser.newContext() });
  await assertFails(await profile.open(), /needs WebGL2/);
});

test("no WebAssembly", async (t) => {
  const profile = await Profile.create(t);
  await profile.context.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await assertFails(await profile.open(), /needs WebAssembly/);
});

test("no JavaScript", async (t) => {
  const { page } = await (await Profile.create(t, { javaScriptEnabled: false })).open();
  await page.locator("noscript p").waitFor();
  assert.match(
    await page.locator("#cover").innerText(),
    /^NIGHTLANE\s+Nightlane needs JavaScript[^\n]*$/,
  );
});

test("a script that does not arrive", async (t) => {
  const profile = await Profile.create(t, { expected: /404/ });
  profile.host.fault = { names: /^bindings-/, answer: (response) => response.writeHead(404).end() };
  const { page } = await profile.open();
  await page.getByText("The game has not started").waitFor();
});

const DOWNLOADS: [string, (response: ServerResponse, bytes: Buffer) => void, RegExp][] = [
  ["is refused", (response) => response.writeHead(503).end(), /answered with error 503/],
  ["gets no answer", (response) => response.destroy(), /could not be reached/],
  [
    "loses its connection",
    (response, bytes) => response.write(bytes.subarray(0, 100_000), () => response.destroy()),
    /cut off/,
  ],
  ["ends early", (response, bytes) => response.end(bytes.subarray(0, 100_000)), /cut off/],
  ["is damaged", (response, bytes) => response.end(Buffer.alloc(bytes.length)), /may be damaged/],
];

for (const [fault, answer, sentence] of DOWNLOADS) {
  test(`a download that ${fault}`, async (t) => {
    const profile = await Profile.create(t, { expected: /Failed to load resource/ });
    profile.host.fault = { names: /\.wasm$/, answer };
    await assertFails(await profile.open(), sentence);
  });
}

test("the bar shows the share that has arrived", async (t) => {
  const profile = await Profile.create(t);
  profile.host.fault = {
    names: /\.wasm$/,
    answer: (response, bytes) => response.write(bytes.subarray(0, Math.ceil(bytes.length / 20))),
  };
  const { page } = await profile.open();
  await page.getByText("Loading 5%").waitFor();
  const share = await page.locator("progress").evaluate((bar: HTMLProgressElement) => bar.position);
  assert.equal(share.toFixed(3), "0.050");
});
