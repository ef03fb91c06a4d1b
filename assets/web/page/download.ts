// Downloads the game, and compiles it as it arrives.

import { Failure } from "./cover";

const STALL_MILLISECONDS = 45_000;
const WASM = "application/wasm";

export interface Download {
  module: WebAssembly.Module;
  /** This unread copy is for the offline cache. */
  response: Response;
}

export async function downloadGame(onProgress: (share: number) => void): Promise<Download> {
  const stall = new AbortController();
  let timer = 0;
  const expectMore = () => {
    clearTimeout(timer);
    timer = setTimeout(() => stall.abort(), STALL_MILLISECONDS);
  };

  try {
    expectMore();
    const response = await fetch(BUILD.wasm, { signal: stall.signal }).catch(() => {
      throw failure("its host could not be reached");
    });
    if (!response.ok) throw failure(`its host answered with error ${response.status}`);

    const [counted, kept] = [response.clone(), response.clone()];
    const [arrival, compilation] = await Promise.allSettled([
      countBytes(counted, (bytes) => {
        expectMore();
        onProgress(Math.min(bytes / BUILD.wasmBytes, 1));
      }).finally(() => clearTimeout(timer)),
      WebAssembly.compileStreaming(labelled(response)),
    ]);
    if (arrival.status === "rejected" || arrival.value < BUILD.wasmBytes) {
      throw failure("the download was cut off");
    }
    if (compilation.status === "rejected") {
      throw new Failure(
        "This browser could not compile the game. The download may be damaged, or the browser " +
          "too old. Reload the page, or try another browser.",
      );
    }
    return { module: compilation.value, response: kept };
  } finally {
    clearTimeout(timer);
  }
}

function failure(cause: string): Failure {
  return new Failure(
    `The game could not be downloaded: ${cause}. Check the connection, and reload the page.`,
  );
}

async function countBytes(response: Response, onCount: (bytes: number) => void): Promise<number> {
  const reader = response.body?.getReader();
  let count = 0;
  for (;;) {
    const chunk = (await reader?.read())?.value;
    if (!chunk) return count;
    count += chunk.length;
    onCount(count);
  }
}

/** A browser keeps compiled code only for the host's own response, so that is used if it can be. */
function labelled(response: Response): Response {
  const isRight = response.headers.get("content-type") === WASM;
  return isRight ? response : new Response(response.body, { headers: { "content-type": WASM } });
}
