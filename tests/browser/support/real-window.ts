// Playwright tells every tab that it is seen and has the focus. Here that one order is turned
// round on its way to Chromium, so a tab that goes behind another is really hidden.

import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Readable, Writable } from "node:stream";
import { type BrowserContext, chromium, type ConnectOverCDPTransport } from "playwright-core";
import { chromiumPath, FLAGS } from "./chromium";
import { scratchFolder } from "./scratch";

export interface RealWindow {
  context: BrowserContext;
  close: () => Promise<void>;
}

export async function openRealWindow(): Promise<RealWindow> {
  const flags = ["--headless", "--mute-audio", "--window-size=500,360", "--remote-debugging-pipe"];
  if (process.getuid?.() === 0) flags.push("--no-sandbox");
  const child = spawn(
    chromiumPath(),
    [...FLAGS, ...flags, `--user-data-dir=${scratchFolder()}`, "about:blank"],
    { stdio: ["ignore", "ignore", "ignore", "pipe", "pipe"] },
  );
  const exit = once(child, "exit");
  const browser = await chromium.connectOverCDP(
    pipe(child.stdio[3] as Writable, child.stdio[4] as Readable),
  );
  const [context] = browser.contexts();
  if (!context) throw new Error("Chromium has no profile.");
  const close = async () => {
    await browser.close();
    await exit;
  };
  return { context, close };
}

/** Each message is JSON that ends in a zero byte. Chromium quits when the pipe is closed. */
function pipe(orders: Writable, answers: Readable): ConnectOverCDPTransport {
  const transport: ConnectOverCDPTransport = {
    send: (message: { method?: string }) => {
      const isPretence = message.method === "Emulation.setFocusEmulationEnabled";
      const sent = isPretence ? { ...message, params: { enabled: false } } : message;
      // Playwright still greets a worker that starts while the browser is closing.
      if (!orders.writableEnded) orders.write(`${JSON.stringify(sent)}\0`);
    },
    close: () => orders.end(),
  };
  let unfinished = "";
  answers.setEncoding("utf8").on("data", (text: string) => {
    const messages = (unfinished + text).split("\0");
    unfinished = messages.pop() ?? "";
    for (const message of messages)
      setImmediate(() => transport.onmessage?.(JSON.parse(message) as object));
  });
  answers.on("close", () => transport.onclose?.());
  return transport;
}
