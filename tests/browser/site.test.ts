// The folder that scripts/web makes.

import assert from "node:assert/strict";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { writeSite } from "../../assets/web/tools/folder";
import { makeSite } from "../../assets/web/tools/site";
import { scratchFolder } from "./support/scratch";
import { standInBindings, standInSite } from "./support/stand-in";

test("a folder that is not a site of ours is left alone", () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, "index.html"), "<p>Somebody's home page</p>");
  assert.throws(() => writeSite(folder, standInSite()), /left alone/);
  assert.deepEqual(readdirSync(folder), ["index.html"]);
});

test("a new version takes the old one's place, and other files stay", () => {
  const folder = scratchFolder();
  writeSite(folder, standInSite(1));
  writeFileSync(join(folder, "CNAME"), "example.org");
  const newer = standInSite(2);
  writeSite(folder, newer);
  assert.deepEqual(readdirSync(folder).sort(), ["CNAME", ...newer.keys()].sort());
});

test("the preview card names its picture by the site's address", () => {
  const site = makeSite(standInBindings(), "https://example.org/a&b");
  const picture = /og:image" content="https:\/\/example\.org\/a&#38;b\/([^"]+\.jpg)"/;
  const name = picture.exec(String(site.get("index.html")))?.[1];
  assert.ok(name && site.has(name));
});
