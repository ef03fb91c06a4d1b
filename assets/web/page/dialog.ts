// A browser allows some things only inside a click. When it refuses the game, this asks for one.

import { canvas, element } from "./dom";

const dialog = element("dialog", HTMLDialogElement);
dialog.addEventListener("close", () => canvas.focus());

export interface Choice {
  label: string;
  action: () => void;
}

export function isDialogOpen(): boolean {
  return dialog.open;
}

export function closeDialog(): void {
  dialog.close();
}

export function openDialog(sentence: string, choices: Choice[], selectedText = ""): void {
  element("dialog-text", HTMLElement).textContent = sentence;
  const close = button({ label: "Close", action: closeDialog });
  close.className = "quiet";
  element("dialog-buttons", HTMLElement).replaceChildren(...choices.map(button), close);
  const area = element("dialog-copy", HTMLTextAreaElement);
  area.value = selectedText;
  area.hidden = !selectedText;
  if (!dialog.open) dialog.showModal();
  selectDialogText();
}

export function selectDialogText(): void {
  const area = element("dialog-copy", HTMLTextAreaElement);
  area.focus();
  area.setSelectionRange(0, area.value.length);
}

function button({ label, action }: Choice): HTMLButtonElement {
  const made = document.createElement("button");
  made.textContent = label;
  made.onclick = action;
  return made;
}
