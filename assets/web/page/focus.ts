// Keeps the keyboard on the canvas, and knows whether the player is there.

import { stopped } from "./cover";
import { isDialogOpen } from "./dialog";
import { canvas } from "./dom";

let hasHadFocus = false;
let wasHidden = false;

export function keepFocus(): void {
  const reclaim = () => {
    if (document.activeElement === document.body) canvas.focus();
  };
  canvas.focus();
  addEventListener("focus", reclaim);
  // During this event the focus has not yet arrived anywhere.
  addEventListener("focusout", () => setTimeout(() => document.hasFocus() && reclaim()));
  canvas.addEventListener("contextmenu", (event) => event.preventDefault());
  document.addEventListener("visibilitychange", () => (wasHidden ||= document.hidden));
}

/**
 * A page that has never had the focus counts as attended, because a pad or a finger needs none.
 * No frame runs in a hidden tab, so the first frame after it is told instead.
 */
export function isAttended(): boolean {
  const hasFocus = document.hasFocus();
  const wasAway = wasHidden || (hasHadFocus && !hasFocus);
  hasHadFocus ||= hasFocus;
  wasHidden = document.hidden;
  return !wasAway && !isDialogOpen() && !stopped.aborted;
}
