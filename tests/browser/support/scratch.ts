import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const top = mkdtempSync(join(tmpdir(), "nightlane-web-"));
process.on("exit", () => rmSync(top, { recursive: true, force: true, maxRetries: 3 }));

/** Makes an empty folder, which is removed when the program ends. */
export function scratchFolder(): string {
  return mkdtempSync(join(top, "folder-"));
}

export function scratchFile(name: string, contents: string | Buffer): string {
  const path = join(scratchFolder(), name);
  writeFileSync(path, contents);
  return path;
}
