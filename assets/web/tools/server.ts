// A small host for this machine alone. It sends no header that a plain static host would not.

import {
  createServer,
  type IncomingMessage,
  type RequestListener,
  type Server,
  type ServerResponse,
} from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { promisify } from "node:util";
import { brotliCompress, constants } from "node:zlib";
import type { Site } from "./site";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".jpg": "image/jpeg",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/** `quality` is from 0 to 11. The window is the largest that browsers take. */
export async function compress(site: Site, quality: number): Promise<Site> {
  const params = { [constants.BROTLI_PARAM_QUALITY]: quality, [constants.BROTLI_PARAM_LGWIN]: 24 };
  const one = async ([name, bytes]: [string, Buffer]) =>
    [name, await promisify(brotliCompress)(bytes, { params })] as const;
  return new Map(await Promise.all([...site].map(one)));
}

/** Gives the name of the file that a request asks for, if it is under `path`. */
export function fileName(request: IncomingMessage, path: string): string | undefined {
  const [asked = ""] = (request.url ?? "").split("?");
  return asked.startsWith(path) ? asked.slice(path.length) || "index.html" : undefined;
}

export function sendFile(
  request: IncomingMessage,
  response: ServerResponse,
  name: string | undefined,
  site: Site,
  compressed?: Site,
): void {
  const plain = site.get(name ?? "");
  if (name === undefined || !plain) {
    response.writeHead(404, { "content-type": "text/plain" }).end("There is no such file.\n");
    return;
  }
  const takesBrotli = /\bbr\b/.test(String(request.headers["accept-encoding"]));
  const packed = takesBrotli ? compressed?.get(name) : undefined;
  response.writeHead(200, {
    "content-type": TYPES[extname(name)] ?? "application/octet-stream",
    "content-length": (packed ?? plain).length,
    vary: "accept-encoding",
    ...(packed && { "content-encoding": "br" }),
  });
  response.end(packed ?? plain);
}

/** Port 0 takes any free port. */
export function listen(
  port: number,
  listener: RequestListener,
): Promise<{ server: Server; port: number }> {
  const server = createServer(listener);
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      resolve({ server, port: (server.address() as AddressInfo).port });
    });
  });
}
