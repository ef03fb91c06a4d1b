/** The bundler fills this in. Files are named relative to the page. */
declare const BUILD: {
  wasm: string;
  /** This is its size before any compression by the host. */
  wasmBytes: number;
  composer: string;
  mixer: string;
};
