// The benchmark of a release of the site. It prints figures, and passes no judgement on them.

import { cpus, loadavg } from "node:os";
import { readSite } from "../../../assets/web/tools/folder";
import { setting } from "../support/settings";
import { measureLaunch, measureSize } from "./download";
import { measureDrive, measureOpening } from "./play";
import { measureSound } from "./sound";

const PARTS = {
  size: measureSize,
  launch: measureLaunch,
  drive: measureDrive,
  opening: measureOpening,
  sound: measureSound,
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`There is no part ${unknown}. The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

const site = readSite(setting("SITE"));
console.log(
  `${cpus().length} cores, ${cpus()[0]?.model ?? "of an unknown kind"}, drawing in software`,
);
for (const [name, measure] of Object.entries(PARTS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  console.log(`\n## ${name} (load average ${loadavg()[0]?.toFixed(1) ?? "unknown"} before it)`);
  await measure(site);
}
