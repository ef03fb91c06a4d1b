import { notice, pasted } from "#game";
import { type Choice, closeDialog, openDialog, selectDialogText } from "./dialog";
import { features } from "./dom";

export function copy(text: string): void {
  write(text).catch(() => offerToCopy(text));
}

async function write(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
  notice("Copied");
}

function offerToCopy(text: string): void {
  const share = () => {
    // It is also rejected when the player changes their mind, so the dialog just stays.
    navigator.share({ text }).then(closeDialog, selectDialogText);
  };
  const choices: Choice[] = [{ label: "Copy", action: () => void copyFromDialog(text) }];
  if (features.share) choices.push({ label: "Share", action: share });
  openDialog("The browser did not let the game copy this. Copy it from here.", choices, text);
}

async function copyFromDialog(text: string): Promise<void> {
  selectDialogText();
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Without HTTPS there is no other way.
  if (document.execCommand("copy")) {
    notice("Copied");
    closeDialog();
  } else {
    await write(text).then(closeDialog, () => {
      openDialog("The browser refused again. Use its own Copy on the selected text.", [], text);
    });
  }
}

export function requestPaste(): void {
  const read = async () => navigator.clipboard.readText();
  read().then(pasted, () => notice("The browser keeps the clipboard to itself: press Ctrl+V"));
}

export function listenForPaste(): void {
  addEventListener("paste", (event) => {
    const { target, clipboardData } = event;
    // A real field takes the paste itself, and reports it as an edit.
    if (target === document.activeElement && target instanceof HTMLInputElement) return;
    event.preventDefault();
    const text = clipboardData?.getData("text/plain");
    if (text) pasted(text);
  });
}
