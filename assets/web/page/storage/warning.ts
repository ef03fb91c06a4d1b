// Tells the player when files cannot be saved, and gives them ways to keep the files.

import { backupWanted } from "#game";
import { stopped } from "../cover";
import { canvas, element } from "../dom";
import { download } from "../files";
import type { Store, Trouble } from "./store";

const CAUSES: Record<Trouble, string> = {
  full: "The browser's storage is full",
  refused: "The browser refuses to store anything for this site",
};

const warning = element("warning", HTMLElement);
let trouble: Trouble | undefined;

/** A warning that the player has closed stays closed until the trouble changes. */
export function showStorageTrouble(now: Trouble | undefined): void {
  if (now === trouble) return;
  trouble = now;
  warning.hidden = !now || stopped.aborted;
  element("warning-text", HTMLElement).textContent = now
    ? `${CAUSES[now]}, so new runs and tracks last only until this tab is closed.`
    : "";
}

export function guardUnsavedFiles(store: Store): void {
  const atRisk = () => (trouble ? store.unsaved().filter((path) => path.includes("/")) : []);

  const backup = element("backup", HTMLButtonElement);
  backup.hidden = false;
  backup.onclick = () => {
    backupWanted();
    canvas.focus();
  };
  element("dismiss", HTMLButtonElement).onclick = () => {
    warning.hidden = true;
    canvas.focus();
  };
  addEventListener("beforeunload", (event) => {
    if (atRisk().length > 0) event.preventDefault();
  });

  // A game that has stopped cannot export, so the page hands over the files one by one.
  stopped.addEventListener("abort", () => {
    warning.hidden = true;
    const rescue = element("rescue", HTMLButtonElement);
    rescue.hidden = atRisk().length === 0;
    rescue.onclick = () => {
      for (const path of atRisk()) {
        const file = store.get(path);
        if (file) download(path.slice(path.lastIndexOf("/") + 1), file.bytes);
      }
    };
  });
}
