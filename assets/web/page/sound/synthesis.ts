// Has a worker make sounds, and turns them into buffers without holding up a frame.

import type { Channels, Job } from "../../shared/composing";
import { sleep } from "../dom";

/** A wasm heap never shrinks, so each job has a worker of its own, which is ended after it. */
export function synthesise(job: Job, cancelled?: AbortSignal): Promise<Channels> {
  const worker = new Worker(BUILD.composer, { type: "module" });
  return new Promise<Channels>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<Channels>) => resolve(data);
    worker.onerror = () => reject(new Error("its worker stopped, or could not be downloaded"));
    cancelled?.addEventListener("abort", () => reject(new Error("it is no longer wanted")));
    worker.postMessage(job);
  }).finally(() => worker.terminate());
}

/** Copies one channel in each task. It empties `channels`, so that each can be freed at once. */
export async function toBuffers(
  channels: Channels,
  numberOfChannels: number,
  sampleRate: number,
): Promise<AudioBuffer[]> {
  const buffers: AudioBuffer[] = [];
  while (channels[0]) {
    const buffer = new AudioBuffer({ length: channels[0].length, numberOfChannels, sampleRate });
    for (const [index, samples] of channels.splice(0, numberOfChannels).entries()) {
      await sleep(0);
      buffer.copyToChannel(samples, index);
    }
    buffers.push(buffer);
  }
  return buffers;
}
