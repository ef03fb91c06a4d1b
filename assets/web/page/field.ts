// An unseen input over the field that the game draws. Only a real one raises a phone's keyboard.

import { fieldCancelled, fieldEdited, fieldEntered } from "#game";
import { canvas, element } from "./dom";

/** Safari gives only this key code to the Enter that ends an input method's word. */
const COMPOSING_KEY_CODE = 229;

const input = element("field", HTMLInputElement);
let mostLetters = 0;

export function showField(
  text: string,
  most: number,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  mostLetters = most;
  // The game's text is a frame behind the typing, and would undo the newest letter.
  if (document.activeElement !== input) input.value = text;
  const box = { left: x, top: y, width, height };
  for (const [side, pixels] of Object.entries(box)) input.style.setProperty(side, `${pixels}px`);
  input.hidden = false;
}

export function hideField(): void {
  if (document.activeElement === input) canvas.focus();
  input.hidden = true;
}

input.addEventListener("input", (event) => {
  // The game counts code points, where the input's own limit would count UTF-16 units.
  const text = Array.from(input.value).slice(0, mostLetters).join("");
  if (text !== input.value && !event.isComposing) input.value = text;
  fieldEdited(text);
});

input.addEventListener("keydown", (event) => {
  if (event.isComposing || Reflect.get(event, "keyCode") === COMPOSING_KEY_CODE) return;
  if (event.key !== "Enter" && event.key !== "Escape") return;
  event.preventDefault();
  canvas.focus();
  if (event.key === "Enter") fieldEntered();
  else fieldCancelled();
});

// The game draws its caret at the end.
input.addEventListener("click", () =>
  input.setSelectionRange(input.value.length, input.value.length),
);

// Some phones shrink the page to make room for their keyboard, so the canvas holds its height.
const releaseHeight = () => canvas.style.removeProperty("--held-height");
input.addEventListener("focus", () => {
  canvas.style.setProperty("--held-height", `${canvas.getBoundingClientRect().height}px`);
});
input.addEventListener("blur", releaseHeight);
addEventListener("orientationchange", releaseHeight);
