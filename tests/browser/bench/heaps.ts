// Watches the wasm heaps of the game, the mixer and the composer.

import type { Site } from "../../../assets/web/tools/site";
import type { Tab } from "../support/tab";

declare global {
  /** Gives each heap's size in bytes. The composer's is the largest of any of its workers. */
  var heaps: () => Record<string, number>;
}

/** Each thread keeps its instance's memory where its probe can find it. */
const KEEP_MEMORY = `
  WebAssembly.Instance = new Proxy(WebAssembly.Instance, {
    construct(target, args) {
      const instance = new target(...args);
      globalThis.probedMemory = instance.exports.memory;
      return instance;
    },
  });`;
const MIXER_PROBE = `${KEEP_MEMORY}
  globalThis.registerProcessor = ((register) => (name, Processor) => register(name, class extends Processor {
    process(...args) {
      const bytes = probedMemory.buffer.byteLength;
      if (bytes !== this.probedBytes) this.port.postMessage((this.probedBytes = bytes));
      return super.process(...args);
    }
  }))(registerProcessor);`;
const COMPOSER_PROBE = `${KEEP_MEMORY}
  self.postMessage = ((post) => (...args) => {
    new BroadcastChannel("composer's heap").postMessage(probedMemory.buffer.byteLength);
    post(...args);
  })(self.postMessage.bind(self));`;

/** No script can be put into a worklet from outside, so the probes go into the site's files. */
export function withHeapProbes(site: Site): Site {
  const probe = (name: string) =>
    name.startsWith("mixer-") ? MIXER_PROBE : name.startsWith("composer-") ? COMPOSER_PROBE : "";
  return new Map(
    [...site].map(([name, bytes]) => [name, Buffer.concat([Buffer.from(probe(name)), bytes])]),
  );
}

/** It runs in the page. */
export function watchHeaps(): void {
  let memory: WebAssembly.Memory | undefined;
  const others = { mixer: 0, composer: 0 };
  globalThis.heaps = () => ({ game: memory?.buffer.byteLength ?? 0, ...others });

  const instantiate = WebAssembly.instantiate.bind(WebAssembly);
  Reflect.set(
    WebAssembly,
    "instantiate",
    async (module: WebAssembly.Module, imports: WebAssembly.Imports) => {
      const instance = await instantiate(module, imports);
      memory = instance.exports.memory as WebAssembly.Memory;
      return instance;
    },
  );
  new BroadcastChannel("composer's heap").onmessage = ({ data }: MessageEvent<number>) => {
    others.composer = Math.max(others.composer, data);
  };
  globalThis.AudioWorkletNode = class extends AudioWorkletNode {
    constructor(...args: ConstructorParameters<typeof AudioWorkletNode>) {
      super(...args);
      this.port.addEventListener("message", ({ data }) => {
        if (typeof data === "number") others.mixer = data;
      });
    }
  };
}

export async function heapMegabytes(tab: Tab): Promise<Record<string, number>> {
  const sizes = Object.entries(await tab.page.evaluate(() => heaps()));
  return Object.fromEntries(sizes.map(([name, bytes]) => [name, Math.round(bytes / 1e5) / 10]));
}
