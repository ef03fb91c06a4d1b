// The page's side of the offline install. workers/service.ts is the other side.

import { notice } from "#game";
import { cacheName } from "../shared/updating";

const folder = new URL(".", location.href).href;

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
  // This tab may be running the version of the worker that waits.
  const tell = async () => {
    if (newer.state !== "installed") return;
    const nextLaunch = new DOMParser().parseFromString(
      await (await fetch(folder)).text(),
      "text/html",
    );
    if (versionOf(nextLaunch) !== versionOf(document)) {
      notice("A new version is ready for the next launch");
    }
  };
  newer.onstatechange = () => void tell().catch(() => undefined);
  void tell().catch(() => undefined);
}

function versionOf(page: Document): string | undefined {
  return page.querySelector<HTMLMetaElement>("meta[name=generator]")?.content;
}
