// The steps of scripts/web that are not a compiler's.

import { checkFolder, readSite, writeSite } from "./folder";
import { compress, fileName, listen, sendFile } from "./server";
import { makeSite } from "./site";

/** Hosts that compress as they send use about this much. */
const BROTLI_QUALITY = 5;

async function serve(folder: string, port: number): Promise<void> {
  const site = readSite(folder);
  const compressed = await compress(site, BROTLI_QUALITY);
  const listening = await listen(port, (request, response) => {
    sendFile(request, response, fileName(request, "/"), site, compressed);
  }).catch((error: unknown) => {
    throw new Error(`Port ${port} cannot be used; choose another with --port (${String(error)}).`);
  });
  console.log(`Nightlane is at http://localhost:${listening.port}/ (Ctrl+C stops it)`);
}

function checkAddress(address: string): void {
  if (address && !(/^https?:\/\//i.test(address) && URL.canParse(address))) {
    throw new Error(`${address} is not an address like https://example.org/nightlane/.`);
  }
}

const [step, folder = "", first = "", second = ""] = process.argv.slice(2);
try {
  if (step === "check") {
    checkFolder(folder);
    checkAddress(first);
  } else if (step === "assemble") {
    writeSite(folder, makeSite(first, second));
  } else if (step === "serve") {
    await serve(folder, Number(first));
  } else {
    throw new Error("The step must be check, assemble or serve.");
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
