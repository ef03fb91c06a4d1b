// wasm-bindgen's code makes a TextDecoder and a TextEncoder as it loads, and a worklet has neither.
// The bundler puts these in their place. The mixer's only text is the message of a panic.

class AsciiDecoder {
  decode(bytes: Uint8Array = new Uint8Array()): string {
    return Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  }
}

class AsciiEncoder {
  encode(text: string): Uint8Array {
    return Uint8Array.from(text, (letter) => Math.min(letter.charCodeAt(0), 127));
  }
}

const scope = globalThis as { TextDecoder?: unknown; TextEncoder?: unknown };
const decoder = scope.TextDecoder ?? AsciiDecoder;
const encoder = scope.TextEncoder ?? AsciiEncoder;

export { decoder as TextDecoder, encoder as TextEncoder };
