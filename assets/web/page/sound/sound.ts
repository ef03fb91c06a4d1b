// Opens the speakers at the first gesture, and keeps them open while the tab is seen.

import { cueRate, notice } from "#game";
import { stopped } from "../cover";
import { features } from "../dom";
import { amplitude } from "./fader";
import { Music } from "./music";
import { synthesise, toBuffers } from "./synthesis";
import { type Hear, startWorldMixer } from "./world";

/** Browsers differ in which of these lets sound start. */
const GESTURES = ["keydown", "pointerdown", "pointerup", "touchend", "gamepadconnected"];

export class Sound {
  readonly music: Music;
  private context: AudioContext | undefined;
  private mixer: Hear | undefined;
  private cues: AudioBuffer[] = [];
  private hasFailed = false;

  constructor(private readonly module: WebAssembly.Module) {
    this.music = new Music(module, (error) => complain("music", error));
    const update = () => this.update();
    for (const gesture of GESTURES) addEventListener(gesture, update, { capture: true });
    addEventListener("focus", update);
    document.addEventListener("visibilitychange", update);
    stopped.addEventListener("abort", update);
    // A key or a tap during the download counts too.
    if (features.userActivation?.hasBeenActive) setTimeout(update);
  }

  isPlaying(): boolean {
    return this.mixer !== undefined && this.context?.state === "running";
  }

  hear(order: Uint8Array<ArrayBuffer>): void {
    this.mixer?.(order);
  }

  playCue(index: number, semitones: number, decibels: number): void {
    const { context } = this;
    const buffer = this.cues[index];
    if (!buffer || context?.state !== "running") return;
    const source = new AudioBufferSourceNode(context, {
      buffer,
      playbackRate: 2 ** (semitones / 12),
    });
    const gain = new GainNode(context, { gain: amplitude(decibels) });
    source.connect(gain).connect(context.destination);
    source.onended = () => gain.disconnect();
    source.start();
  }

  private update(): void {
    const isWanted = !document.hidden && !stopped.aborted;
    if (this.context) {
      if (isWanted && this.context.state === "running") return;
      // A call or an alarm can refuse this, and the next gesture tries again.
      (isWanted ? this.context.resume() : this.context.suspend()).catch(() => undefined);
    } else if (isWanted && !this.hasFailed && features.userActivation?.hasBeenActive !== false) {
      this.open().catch((error: unknown) => {
        this.hasFailed = true;
        complain("sound", error);
      });
    }
  }

  private async open(): Promise<void> {
    const context = new AudioContext({ latencyHint: "balanced" });
    this.context = context;
    context.onstatechange = () => {
      if (context.state === "suspended" && !document.hidden && !stopped.aborted) this.update();
    };
    this.music.connect(context);
    this.mixer = await startWorldMixer(context, this.module, (error) => {
      this.mixer = undefined;
      complain("sound", error);
    });
    this.cues = await toBuffers(
      await synthesise({ module: this.module, tune: undefined }),
      1,
      cueRate(),
    );
  }
}

function complain(what: "sound" | "music", error: unknown): void {
  const cause = error instanceof Error ? error.message : String(error);
  if (!stopped.aborted) notice(`The ${what} could not be played: ${cause}`);
}
