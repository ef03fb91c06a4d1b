// What the page and the service worker agree on.

/** The page sends these to a newer service worker that is waiting. */
export type Request = "count tabs" | "take over";

/** Caches belong to the whole origin, so each site's are named after its folder's address. */
export function cacheName(folder: string, version: string): string {
  return `nightlane ${folder} ${version}`;
}
