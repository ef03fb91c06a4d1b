/**
 * All that the game asks of the page. src/platform/browser/page.rs declares the same methods.
 * None of them waits or throws.
 */
export interface Page {
  // Storage. A path is like `runs/x.run`, and a time is in milliseconds since 1970.
  /** Gives the whole path of each file in a folder. */
  list(folder: string): string[];
  read(path: string): Uint8Array | undefined;
  modified(path: string): number | undefined;
  write(path: string, bytes: Uint8Array, modified: number): void;
  /** Returns false, and writes nothing, if the path is taken. */
  create(path: string, bytes: Uint8Array, modified: number): boolean;
  remove(path: string): void;
  /** Gives this tab's random id, of letters and digits. */
  tab(): string;
  /** Says whether a tab was open at the launch of this one, or has been heard from since. */
  isTabOpen(id: string): boolean;

  // Files and text.
  download(name: string, bytes: Uint8Array): void;
  /** The chosen file comes back through `fileOpened`. */
  pickFile(): void;
  copy(text: string): void;
  /** The text comes back through `pasted`. */
  requestPaste(): void;
  /** Gives the page's address with no query and no fragment. */
  address(): string;
  /** Gives the address from its `#` on, or nothing if it has none. */
  fragment(): string;
  /** Lays an unseen input over the game's text field. Its place and size are in CSS pixels. */
  showField(
    text: string,
    mostLetters: number,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;
  hideField(): void;

  // The view.
  /** Gives the top, right, bottom and left margins that a notch or a home bar takes. */
  safeArea(): Float32Array;
  isTouchFirst(): boolean;
  /** The game asks once in each frame, and pauses a drive when it is false. */
  isAttended(): boolean;
  toggleFullScreen(): void;
  keepAwake(on: boolean): void;
  /** Runs the pads' two motors, each from 0 to 1. */
  rumble(strong: number, weak: number, milliseconds: number): void;
  /** The first view is drawn. */
  ready(): void;
  /** The game has stopped for good. */
  fail(sentence: string): void;
  /** Gives screen readers the open menu's words, which end with the focused item. */
  describe(phase: string, text: string): void;
  /** Gives screen readers a notice. */
  announce(text: string): void;

  // Sound.
  hasSound(): boolean;
  /** Passes an order to the `WorldMixer`. */
  hear(order: Uint8Array): void;
  playMusic(tune: Uint8Array, crossfadeSeconds: number): void;
  /** Sets the levels of this piece and of later ones. -60 dB is silence. */
  setLayers(decibels: Float32Array, swellSeconds: number): void;
  playCue(index: number, semitones: number, decibels: number): void;
}
