// The page's side of the offline install. workers/service.ts is the other side.

import { notice } from "#game";
import { cacheName, type Request } from "../shared/updating";
import { showStage } from "./cover";
import { sleep } from "./dom";

const ANSWER_MILLISECONDS = 3000;
const JUST_UPDATED = "nightlane just updated";
const folder = new URL(".", location.href).href;

/** Reloads into a newer version, if one is waiting and no other tab uses this one. */
export async function takeNewerVersion(): Promise<boolean> {
  try {
    // Without this, a version that fails to take over would reload the page for ever.
    if (sessionStorage.getItem(JUST_UPDATED)) {
      sessionStorage.removeItem(JUST_UPDATED);
      return false;
    }
    if (!navigator.serviceWorker.controller) return false;
    const registration = await navigator.serviceWorker.getRegistration();
    const newer = registration?.scope === folder ? registration.waiting : null;
    if (!newer || (await countTabs(newer)) !== 1) return false;

    showStage("Updating");
    sessionStorage.setItem(JUST_UPDATED, "yes");
    newer.postMessage("take over" satisfies Request);
    await Promise.race([
      new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve)),
      sleep(ANSWER_MILLISECONDS),
    ]);
    location.reload();
    return true;
  } catch {
    // A browser that refuses storage or service workers has no version waiting.
    return false;
  }
}

function countTabs(worker: ServiceWorker): Promise<number | undefined> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("count tabs" satisfies Request, [port2]);
  const answer = new Promise<number>((resolve) => {
    port1.onmessage = ({ data }: MessageEvent<number>) => resolve(data);
  });
  return Promise.race([answer, sleep(ANSWER_MILLISECONDS)]);
}

/** The service worker finds the game's download in a cache, and so does not fetch it again. */
export async function installForOffline(download: Response): Promise<void> {
  try {
    if (await caches.match(BUILD.wasm)) {
      void download.body?.cancel();
    } else {
      const cache = await caches.open(cacheName(folder, "download"));
      await cache.put(BUILD.wasm, download);
    }
    const registration = await navigator.serviceWorker.register("service-worker.js");
    tellWhenUpdated(registration);
    registration.onupdatefound = () => tellWhenUpdated(registration);
    await registration.update();
  } catch {
    // The game plays without the install, and the next launch tries again.
  }
}

function tellWhenUpdated({ active, installing, waiting }: ServiceWorkerRegistration): void {
  const newer = installing ?? waiting;
  if (!active || !newer) return;
  const tell = () => {
    if (newer.state === "installed") notice("A new version is ready for the next launch");
  };
  newer.onstatechange = tell;
  tell();
}
