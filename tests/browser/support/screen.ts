import type { Tab } from "./tab";
import { until } from "./until";

/** Waits for the canvas to have so many pixels. */
export async function hasBuffer(tab: Tab, width: number, height: number): Promise<void> {
  let size = "";
  await until(
    () => `a buffer of ${width}×${height}, and saw ${size}`,
    async () => {
      size = await tab.page
        .locator("#game")
        .evaluate((it: HTMLCanvasElement) => `${it.width}×${it.height}`);
      return size === `${width}×${height}`;
    },
  );
}

/** Finds the focused row on the screen, as the longest run of amber pixels. */
export async function focusedRow(tab: Tab): Promise<{ x: number; y: number }> {
  const picture = await tab.page.screenshot({ scale: "css" });
  return tab.page.evaluate(
    async (numbers) => {
      const bitmap = await createImageBitmap(new Blob([new Uint8Array(numbers)]));
      const { width, height } = bitmap;
      const context = new OffscreenCanvas(width, height).getContext("2d");
      context?.drawImage(bitmap, 0, 0);
      const pixels = context?.getImageData(0, 0, width, height).data ?? [];
      const isAmber = (at: number) =>
        [255, 194, 84].every((level, part) => Math.abs((pixels[4 * at + part] ?? 0) - level) < 12);
      let [best, run] = [{ run: 0, x: 0, y: 0 }, 0];
      for (let at = 0; at < width * height; at++) {
        run = isAmber(at) ? run + 1 : 0;
        if (run > best.run) best = { run, x: (at % width) - run / 2, y: Math.floor(at / width) };
      }
      return best;
    },
    [...picture],
  );
}
