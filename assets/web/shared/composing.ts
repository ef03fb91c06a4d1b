// The messages between the page and the worker that makes music and cues.

export interface Job {
  module: WebAssembly.Module;
  /** With no tune, the worker makes the cues. */
  tune: Uint8Array | undefined;
}

export type Channels = Float32Array<ArrayBuffer>[];
