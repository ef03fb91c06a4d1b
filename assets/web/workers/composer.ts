// Makes one piece of music, or the cues. The page then ends the worker, which frees its heap.

import { compose, cues, initSync } from "#game";
import type { Channels, Job } from "../shared/composing";

self.onmessage = ({ data: { module, tune } }: MessageEvent<Job>) => {
  initSync({ module });
  const channels = (tune ? compose(tune) : cues()) as Channels;
  self.postMessage(channels, { transfer: channels.map((channel) => channel.buffer) });
};
