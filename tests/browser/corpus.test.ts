// Every released run must give the very same result under wasm32.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import type * as Game from "#game";
import { readSite } from "../../assets/web/tools/folder";
import type { Report } from "./support/desktop";
import { EMPTY_PAGE } from "./support/host";
import { Profile } from "./support/profile";
import { setting } from "./support/settings";

const CORPUS = "crates/run/tests/corpus";

test("the whole corpus verifies in Chromium, with the hashes that were first recorded", async (t) => {
  const pins = readFileSync(join(CORPUS, "pins/results.txt"), "utf8").trim().split("\n");
  const pinned = pins.map((line) => line.replace(/: .* hash=/, ".run ")).sort();
  const runs = readdirSync(join(CORPUS, "runs")).map((name) => ({
    name,
    numbers: [...readFileSync(join(CORPUS, "runs", name))],
  }));
  const damaged = { name: "damaged", numbers: runs[0]?.numbers.slice(0, -9) ?? [] };

  const names = [...readSite(setting("SITE")).keys()];
  const [bindings, wasm] = [/^bindings-/, /\.wasm$/].map((kind) =>
    names.find((name) => kind.test(name)),
  );
  const tab = await (await Profile.create(t)).open(EMPTY_PAGE);
  await tab.page.waitForLoadState();
  const [refusal, ...reports] = await tab.page.evaluate(
    async ({ bindings = "", wasm = "", runs }) => {
      const game = (await import(new URL(bindings, location.href).href)) as typeof Game;
      await game.default({ module_or_path: wasm });
      return runs.map(({ name, numbers }) => ({
        ...(JSON.parse(game.verify(new Uint8Array(numbers))) as Report),
        name,
      }));
    },
    { bindings, wasm, runs: [damaged, ...runs] },
  );

  assert.equal(refusal?.ok, false);
  assert.deepEqual(
    reports.filter(({ ok }) => !ok),
    [],
  );
  assert.deepEqual(reports.map(({ name, hash }) => `${name} ${hash}`).sort(), pinned);
});
