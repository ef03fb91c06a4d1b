// A slow connection in front of a host. Chromium's own throttle is not used, because on a small
// machine it delivers a third less than the rate that it is given.

import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

export const BITS_A_SECOND = 20e6;
export const ROUND_TRIP_MILLISECONDS = 30;
const PIECE_BYTES = 16_384;
/** A timer that is late by less than this does not slow the link. */
const TIMER_SLACK_MILLISECONDS = 5;

/** Gives the work an address that leads to the same place, at one rate for all of its connections. */
export async function throughSlowLink<T>(
  address: string,
  work: (slow: string) => Promise<T>,
): Promise<T> {
  const url = new URL(address);
  const hostPort = Number(url.port);
  const sockets: Socket[] = [];
  let freeAt = 0;

  const pace = async (host: Socket, browser: Socket) => {
    for await (const chunk of host as AsyncIterable<Buffer>) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = chunk.subarray(at, at + PIECE_BYTES);
        freeAt = Math.max(freeAt, performance.now() - TIMER_SLACK_MILLISECONDS);
        freeAt += (8000 * piece.length) / BITS_A_SECOND;
        await sleep(freeAt - performance.now());
        browser.write(piece);
      }
    }
  };
  const server = createServer({ noDelay: true }, (browser) => {
    const host = connect(hostPort, url.hostname);
    sockets.push(browser, host);
    // Opening a connection takes one round trip, and each request another.
    const opened = sleep(ROUND_TRIP_MILLISECONDS);
    browser.on("data", (request) => {
      void opened.then(() => sleep(ROUND_TRIP_MILLISECONDS)).then(() => host.write(request));
    });
    browser.on("error", () => host.destroy());
    pace(host, browser).then(
      () => browser.end(),
      () => browser.destroy(),
    );
  });

  await once(server.listen(0, url.hostname), "listening");
  url.port = String((server.address() as AddressInfo).port);
  try {
    return await work(url.href);
  } finally {
    server.close();
    for (const socket of sockets) socket.destroy();
  }
}
