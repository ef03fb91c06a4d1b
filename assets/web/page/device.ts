// The screen and the pads' motors.

import { notice } from "#game";
import { stopped } from "./cover";
import { features } from "./dom";

const coarsePointer = matchMedia("(pointer: coarse)");

export function isTouchFirst(): boolean {
  return coarsePointer.matches;
}

export function toggleFullScreen(): void {
  if (!document.fullscreenEnabled) {
    notice("This browser has no full screen. On a phone, add the game to the home screen");
    return;
  }
  const change = document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen({ navigationUI: "hide" });
  change.catch(() => notice("The browser allows full screen only after a click or a key"));
}

let wantsAwake = false;
let wakeLock: Promise<WakeLockSentinel | undefined> | undefined;

export function keepAwake(on: boolean): void {
  if (on === wantsAwake) return;
  wantsAwake = on;
  renewWakeLock();
}

function renewWakeLock(): void {
  void wakeLock?.then((lock) => lock?.release());
  // A phone that is saving its battery refuses, and its screen then dims as it usually does.
  wakeLock =
    wantsAwake && !document.hidden
      ? features.wakeLock?.request("screen").catch(() => undefined)
      : undefined;
}

// The browser drops the lock whenever the tab is hidden.
document.addEventListener("visibilitychange", renewWakeLock);
stopped.addEventListener("abort", () => keepAwake(false));

export function rumble(strong: number, weak: number, milliseconds: number): void {
  const effect = { strongMagnitude: strong, weakMagnitude: weak, duration: milliseconds };
  const play = async () => {
    const pads: (Partial<Gamepad> | null)[] = navigator.getGamepads();
    await Promise.all(
      pads.map(async (pad) => pad?.vibrationActuator?.playEffect("dual-rumble", effect)),
    );
  };
  // Many browsers and pads have no motors to run.
  play().catch(() => undefined);
}
