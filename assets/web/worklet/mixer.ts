// Mixes the car, the traffic and the reverb on the audio thread, where no frame can hold them up.

import { initSync, WorldMixer } from "#game";

interface Options {
  processorOptions: { module: WebAssembly.Module };
}

class Mixer extends AudioWorkletProcessor {
  private readonly mixer: WorldMixer;

  constructor({ processorOptions: { module } }: Options) {
    super();
    initSync({ module });
    this.mixer = new WorldMixer(sampleRate);
    this.port.onmessage = ({ data }: MessageEvent<Uint8Array>) => this.mixer.hear(data);
    this.port.postMessage("ready");
  }

  process(_inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const [left, right] = outputs[0] ?? [];
    if (left && right) this.mixer.render(left, right);
    return true;
  }
}

registerProcessor("mixer", Mixer);
