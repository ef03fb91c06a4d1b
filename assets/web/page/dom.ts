export function element<T extends HTMLElement>(id: string, kind: new () => T): T {
  const found = document.getElementById(id);
  if (!(found instanceof kind)) throw new Error(`The page has no #${id}.`);
  return found;
}

export const canvas = element("game", HTMLCanvasElement);

/** Much of `navigator` is missing in older browsers, and on a site that is served without HTTPS. */
export const features: Partial<Navigator> = navigator;

export function sleep(milliseconds: number): Promise<undefined> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
