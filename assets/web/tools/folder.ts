// Reads and writes a site's folder.

import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import type { Site } from "./site";

const MARK = '<meta name="generator" content="Nightlane';
const OUR_FILES =
  /^((nightlane|bindings|page|composer|mixer|backdrop|icon)-[0-9a-f]{10}\.\w+|index\.html|manifest\.json|service-worker\.js|licences\.txt)$/;

/** Hidden files do not count, so that the folder can be a new checkout of a host's branch. */
export function checkFolder(folder: string): void {
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) throw new Error(`${folder} is a file, not a folder.`);
  const page = join(folder, "index.html");
  const isOurs = existsSync(page) && readFileSync(page, "utf8").includes(MARK);
  if (!isOurs && readdirSync(folder).some((name) => !name.startsWith("."))) {
    throw new Error(`${folder} holds other files than a Nightlane site, so it was left alone.`);
  }
}

/** An older version's files are removed, and any others are kept. */
export function writeSite(folder: string, site: Site): void {
  checkFolder(folder);
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of site) writeFileSync(join(folder, name), bytes);
  for (const name of readdirSync(folder)) {
    if (OUR_FILES.test(name) && !site.has(name)) rmSync(join(folder, name));
  }
}

export function readSite(folder: string): Site {
  if (!existsSync(join(folder, "index.html"))) throw new Error(`${folder} has no index.html.`);
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const names = files.map(({ name }) => name).filter((name) => !name.startsWith("."));
  return new Map(names.map((name) => [name, readFileSync(join(folder, name))]));
}
