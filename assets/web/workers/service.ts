// Keeps the site for playing offline.
//
// A version is used only once all of it is in its cache. A launch gets the newest such version, from
// whichever worker is in charge. The browser holds a newer worker back while any tab is open, so a
// running game keeps its own files. Skipping that wait could swap workers in the middle of a launch.

import { cacheName } from "../shared/updating";

declare const self: ServiceWorkerGlobalScope;
declare const VERSION: string;
/** Each file's name, with its SHA-256 in hex digits. */
declare const FILES: Record<string, string>;

const PAGE = "index.html";
const folder = self.registration.scope;
const ownCache = cacheName(folder, VERSION);

self.addEventListener("install", (event) => event.waitUntil(install()));
self.addEventListener("activate", (event) => event.waitUntil(activate()));

self.addEventListener("fetch", (event) => {
  const name = fileName(event.request.url);
  if (event.request.method === "GET" && name !== undefined) {
    const cached = newestCopy(name).catch(() => undefined);
    event.respondWith(cached.then((response) => response ?? fetch(event.request)));
  }
});

/** Returns nothing for an address that is not ours, such as that of a site in a folder below. */
function fileName(address: string): string | undefined {
  const { origin, pathname } = new URL(address);
  const path = origin + pathname;
  const name = path.slice(folder.length) || PAGE;
  return path.startsWith(folder) && !name.includes("/") ? name : undefined;
}

/** Lists this site's caches, from the oldest. */
async function siteCaches(): Promise<string[]> {
  return (await caches.keys()).filter((name) => name.startsWith(cacheName(folder, "")));
}

/** The code's files have hashes in their names, so no version can be given another's. */
async function newestCopy(name: string): Promise<Response | undefined> {
  for (const cacheName of (await siteCaches()).reverse()) {
    const isWhole = await caches.match(PAGE, { cacheName });
    const copy = isWhole && (await caches.match(name, { cacheName }));
    if (copy) return copy;
  }
  return undefined;
}

async function install(): Promise<void> {
  const files = await Promise.all(
    Object.keys(FILES).map(async (name) => ({ name, response: await obtain(name) })),
  );
  // The page goes in last, as the sign that the cache is whole.
  files.sort((a, b) => Number(a.name === PAGE) - Number(b.name === PAGE));
  try {
    // A site that goes back to an earlier version must make that one the newest.
    await caches.delete(ownCache);
    const cache = await caches.open(ownCache);
    for (const { name, response } of files) await cache.put(name, response);
  } catch (error) {
    await caches.delete(ownCache);
    throw error;
  }
}

/** Takes a file from the nearest place that has the right one, so that none is downloaded twice. */
async function obtain(name: string): Promise<Response> {
  const sources = [
    () => caches.match(name),
    () => fetch(name),
    () => fetch(name, { cache: "reload" }),
  ];
  for (const source of sources) {
    const response = await source();
    if (!response?.ok) continue;
    const bytes = await response.arrayBuffer();
    if (await belongs(name, bytes)) {
      // A new response carries no redirect, which a browser would refuse for a page.
      const type = name.endsWith(".wasm")
        ? "application/wasm"
        : response.headers.get("content-type");
      return new Response(bytes, { headers: type ? { "content-type": type } : {} });
    }
  }
  throw new Error(`The host does not have ${name} of version ${VERSION}.`);
}

async function belongs(name: string, bytes: ArrayBuffer): Promise<boolean> {
  if (name === PAGE) {
    // Some hosts add to every page that they serve, so its hash cannot be relied on.
    const text = new TextDecoder().decode(bytes);
    return text.includes(VERSION) && text.includes("</html>");
  }
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("") === FILES[name];
}

async function activate(): Promise<void> {
  const names = await siteCaches();
  for (const older of names.slice(0, Math.max(names.indexOf(ownCache), 0)))
    await caches.delete(older);
  // The first visit needs the cache too, because it loads the composer for each piece of music.
  await self.clients.claim();
}
