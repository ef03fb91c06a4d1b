// It has the game's exports, and only writes down how they are called. With it, the page's own
// rules are tested in a fraction of the time that the game takes to start.

import type { Page } from "../../../assets/web/page/interface";

declare global {
  /** The object that the page gave to `start`. */
  var page: Page;
  /** Each event that the page has sent, and each key that has reached the canvas. */
  var events: string[];
}

const writeDown = (name: string) => (text?: string) => {
  events.push(text === undefined ? name : `${name}: ${text}`);
};

export const fileOpened = writeDown("fileOpened");
export const pasted = writeDown("pasted");
export const linkOpened = writeDown("linkOpened");
export const fieldEdited = writeDown("fieldEdited");
export const fieldEntered = writeDown("fieldEntered");
export const fieldCancelled = writeDown("fieldCancelled");
export const backupWanted = writeDown("backupWanted");
export const notice = writeDown("notice");

export default (): Promise<void> => Promise.resolve();
export const initSync = (): void => undefined;

export function start(given: Page): Promise<void> {
  globalThis.page = given;
  globalThis.events = [];
  // winit also cancels every key that reaches the canvas.
  document.getElementById("game")?.addEventListener("keydown", (event) => {
    event.preventDefault();
    if (!["Control", "Meta"].includes(event.key)) events.push(`key: ${event.key}`);
  });
  given.describe("title", "");
  given.ready();
  return Promise.resolve();
}

export class WorldMixer {
  hear = (): void => undefined;
  render = (): void => undefined;
}
export const compose = (): Float32Array[] => [];
export const cues = (): Float32Array[] => [];
export const musicRate = (): number => 24_000;
export const cueRate = (): number => 48_000;
