// What the page and the service worker agree on.

/** Caches belong to the whole origin, so each site's are named after its folder's address. */
export function cacheName(folder: string, version: string): string {
  return `nightlane ${folder} ${version}`;
}
