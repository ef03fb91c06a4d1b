import type { Tab } from "./tab";
import { until } from "./until";

/** Waits until the site's own service worker is in charge of the tab. */
export async function installed(tab: Tab): Promise<void> {
  await until("the offline install", () =>
    tab.page.evaluate(() => {
      const { controller } = navigator.serviceWorker;
      const own = new URL("service-worker.js", location.href).href;
      return controller?.scriptURL === own && controller.state === "activated";
    }),
  );
}

export function version(tab: Tab): Promise<string | null> {
  return tab.page.locator("meta[name=generator]").getAttribute("content");
}

export function cacheNames(tab: Tab): Promise<string[]> {
  return tab.page.evaluate(() => caches.keys());
}

/** Has the browser look for a newer version, and gives the state in which its install ends. */
export function checkForUpdate(tab: Tab): Promise<string> {
  return tab.page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    return new Promise<string>((resolve) => {
      registration.addEventListener("updatefound", () => {
        const worker = registration.installing;
        worker?.addEventListener("statechange", () => resolve(worker.state));
      });
      void registration.update();
    });
  });
}
