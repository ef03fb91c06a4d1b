// The picture that covers the canvas while the game loads, and again if the game stops.

import { canvas, element } from "./dom";

/** Its message is written for the player. */
export class Failure extends Error {}

const cover = element("cover", HTMLElement);
const stopping = new AbortController();

/** It is aborted when the game has stopped for good. */
export const stopped = stopping.signal;

export function showProgress(share: number): void {
  element("progress", HTMLProgressElement).value = share;
  showStage(`Loading ${Math.floor(share * 100)}%`);
}

export function showStage(words: string): void {
  element("stage", HTMLElement).textContent = words;
}

export function hideCover(): void {
  cover.hidden = !stopped.aborted;
}

/** Only the first failure is shown, because later ones follow from it. */
export function fail(sentence: string): void {
  if (stopped.aborted) return;
  stopping.abort();
  document.body.dataset.phase = "failed";
  cover.hidden = false;
  canvas.inert = true;
  element("loading", HTMLElement).hidden = true;
  element("failure", HTMLElement).hidden = false;
  element("failure-text", HTMLElement).textContent = sentence;
  const reload = element("reload", HTMLButtonElement);
  reload.onclick = () => location.reload();
  // The button itself is not focused, or a key that is held for driving would press it.
  cover.tabIndex = -1;
  cover.focus();
}

/** The game reports its own panics. It cannot report these, such as running out of memory. */
export function watchForFaults(): void {
  const check = (error: unknown) => {
    if (error instanceof WebAssembly.RuntimeError) {
      fail(
        `The game has stopped (${error.message}). Reload the page, and your drive is recovered.`,
      );
    }
  };
  addEventListener("error", (event) => check(event.error));
  addEventListener("unhandledrejection", (event) => check(event.reason));
}
