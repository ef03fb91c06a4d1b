// Plays a piece as layers that loop together, each at the level that the game asks for.

import { musicRate } from "#game";
import { Fader, SILENCE_DECIBELS } from "./fader";
import { synthesise, toBuffers } from "./synthesis";

/** The layers are started this far ahead, so that all of them begin on the same sample. */
const LEAD_SECONDS = 0.1;

interface Layer {
  source: AudioBufferSourceNode;
  fader: Fader;
}

export class Music {
  private context: AudioContext | undefined;
  private early: { tune: Uint8Array; crossfadeSeconds: number } | undefined;
  private composing: AbortController | undefined;
  private layers: Layer[] = [];
  private decibels: number[] = [];
  private swellSeconds = 0;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly onError: (error: unknown) => void,
  ) {}

  connect(context: AudioContext): void {
    this.context = context;
    if (this.early) this.play(this.early.tune, this.early.crossfadeSeconds);
  }

  /** The old piece plays on until the new one is composed. */
  play(tune: Uint8Array, crossfadeSeconds: number): void {
    const { context, module } = this;
    if (!context) {
      this.early = { tune, crossfadeSeconds };
      return;
    }
    this.composing?.abort();
    this.composing = new AbortController();
    const { signal } = this.composing;
    const change = async () => {
      const buffers = await toBuffers(await synthesise({ module, tune }, signal), 2, musicRate());
      signal.throwIfAborted();
      this.fadeOut(context, crossfadeSeconds);
      this.start(context, buffers);
    };
    change().catch((error: unknown) => {
      if (!signal.aborted) this.onError(error);
    });
  }

  setLayers(decibels: number[], swellSeconds: number): void {
    this.decibels = decibels;
    this.swellSeconds = swellSeconds;
    for (const [index, { fader }] of this.layers.entries()) {
      const wanted = decibels[index] ?? SILENCE_DECIBELS;
      if (wanted !== fader.target) fader.moveTo(wanted, swellSeconds);
    }
  }

  private fadeOut(context: AudioContext, seconds: number): void {
    for (const { source, fader } of this.layers) {
      fader.moveTo(SILENCE_DECIBELS, seconds);
      source.onended = () => fader.node.disconnect();
      source.stop(context.currentTime + seconds);
    }
  }

  private start(context: AudioContext, buffers: AudioBuffer[]): void {
    this.layers = buffers.map((buffer) => {
      const source = new AudioBufferSourceNode(context, { buffer, loop: true });
      const fader = new Fader(context);
      source.connect(fader.node).connect(context.destination);
      return { source, fader };
    });
    const when = context.currentTime + LEAD_SECONDS;
    for (const { source } of this.layers) source.start(when);
    this.setLayers(this.decibels, this.swellSeconds);
  }
}
