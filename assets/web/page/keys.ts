// winit cancels what every key would do in the browser, so the browser's own never reach it.

const ALONE = new Set([
  "F5",
  "F6",
  "F11",
  "F12",
  "BrowserBack",
  "BrowserForward",
  "BrowserRefresh",
]);
const WITH_CONTROL = /^([lnqrtvw0-9+=_-]|tab|pageup|pagedown)$/;
/** These open the developer's tools. */
const WITH_CONTROL_AND_SHIFT = /^[ijk]$/;

export function leaveKeysToBrowser(): void {
  // A key's release always goes through, or the game could think that it is still held.
  const keep = (event: KeyboardEvent) => {
    if (isForBrowser(event)) event.stopPropagation();
  };
  addEventListener("keydown", keep, { capture: true });
}

function isForBrowser(event: KeyboardEvent): boolean {
  if (ALONE.has(event.key) || (event.shiftKey && event.key === "Insert")) return true;
  // Windows reports AltGr, which types letters, as Control with Alt.
  if (!event.metaKey && (!event.ctrlKey || event.altKey)) return false;
  // On a layout with no Latin letters, a shortcut goes by the key's position.
  const isLatin = /^[ -~]+$/.test(event.key);
  const key = (isLatin ? event.key : event.code.replace(/^(Key|Digit)/, "")).toLowerCase();
  return WITH_CONTROL.test(key) || (event.shiftKey && WITH_CONTROL_AND_SHIFT.test(key));
}
