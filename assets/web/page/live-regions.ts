// What the canvas shows, as text for screen readers.

import { stopped } from "./cover";
import { element } from "./dom";

const description = element("description", HTMLElement);
const announcement = element("announcement", HTMLElement);

export function describe(phase: string, text: string): void {
  if (stopped.aborted) return;
  document.body.dataset.phase = phase;
  if (description.textContent !== text) description.textContent = text;
}

export function announce(text: string): void {
  announcement.textContent = text;
}
