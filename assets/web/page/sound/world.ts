// Starts the mixer for the car, the traffic and the reverb.

import { WorldMixer } from "#game";

/** About 170 ms, so that the main thread can be late by a few frames. */
const FALLBACK_FRAMES = 8192;

/** Gives the mixer an order from the game. */
export type Hear = (order: Uint8Array<ArrayBuffer>) => void;

export async function startWorldMixer(
  context: AudioContext,
  module: WebAssembly.Module,
  onError: (error: Error) => void,
): Promise<Hear> {
  if (!("AudioWorkletNode" in window)) return mixOnMainThread(context);

  await context.audioWorklet.addModule(BUILD.mixer);
  const node = new AudioWorkletNode(context, "mixer", {
    numberOfInputs: 0,
    outputChannelCount: [2],
    processorOptions: { module },
  });
  node.onprocessorerror = () => onError(new Error("the mixer stopped"));
  node.connect(context.destination);
  await new Promise((resolve) => (node.port.onmessage = resolve));
  return (order) => node.port.postMessage(order);
}

/* eslint-disable @typescript-eslint/no-deprecated -- A site without HTTPS has no worklets. */
function mixOnMainThread(context: AudioContext): Hear {
  const mixer = new WorldMixer(context.sampleRate);
  const node = context.createScriptProcessor(FALLBACK_FRAMES, 0, 2);
  node.onaudioprocess = ({ outputBuffer }) => {
    mixer.render(outputBuffer.getChannelData(0), outputBuffer.getChannelData(1));
  };
  node.connect(context.destination);
  return (order) => mixer.hear(order);
}
