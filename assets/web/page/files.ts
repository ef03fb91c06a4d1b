// Files that the player opens, and files that the game hands to the player.

import { fileOpened, notice } from "#game";
import { closeDialog, openDialog } from "./dialog";
import { features } from "./dom";

const MOST_MEBIBYTES = 256;
/** A browser may ask where to save before it reads a download. */
const DOWNLOAD_LIFE_MILLISECONDS = 300_000;

// It names no file types, because an iPhone would then refuse those that it does not know.
const picker = Object.assign(document.createElement("input"), { type: "file" });

export function download(name: string, bytes: Uint8Array<ArrayBuffer>): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MILLISECONDS);
}

export function pickFile(): void {
  if (features.userActivation?.isActive === false) {
    const action = () => {
      closeDialog();
      picker.click();
    };
    openDialog("The browser opens a file only after a click or a key.", [
      { label: "Choose a file", action },
    ]);
  } else {
    picker.click();
  }
}

export function listenForFiles(): void {
  picker.addEventListener("change", () => {
    void open([...(picker.files ?? [])]);
    // Otherwise the same file could not be chosen twice in a row.
    picker.value = "";
  });
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    void open([...(event.dataTransfer?.files ?? [])]);
  });
}

async function open(files: File[]): Promise<void> {
  for (const file of files) {
    if (file.size > MOST_MEBIBYTES * 2 ** 20) {
      notice(`${file.name} is too large to open: the limit is ${MOST_MEBIBYTES} MiB`);
      continue;
    }
    const bytes = await file.arrayBuffer().catch(() => undefined);
    if (bytes) fileOpened(file.name, new Uint8Array(bytes));
    else notice(`The browser could not read ${file.name}`);
  }
}
