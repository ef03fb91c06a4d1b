import type { Browser, LaunchOptions } from "playwright-core";
import type { Site } from "../../../assets/web/tools/site";
import { launch } from "../support/chromium";
import { EMPTY_PAGE, Host } from "../support/host";
import { Tab } from "../support/tab";
import { PATIENCE_MILLISECONDS } from "../support/until";

export interface Visit {
  browser: Browser;
  host: Host;
  /** It is on an empty page of the site's origin. */
  tab: Tab;
}

interface Options extends LaunchOptions {
  /** A site with probes in it would fail the service worker's check of its files. */
  isAltered?: boolean;
  viewport?: { width: number; height: number };
}

/** Each visit has a new browser, so that no compiled code or shader is left from another. */
export async function visit<T>(
  site: Site,
  options: Options,
  work: (visit: Visit) => Promise<T>,
): Promise<T> {
  const { isAltered, viewport = { width: 640, height: 360 }, ...launchOptions } = options;
  const host = await Host.start(site);
  const browser = await launch([], launchOptions);
  try {
    const page = await browser.newPage({ viewport, serviceWorkers: isAltered ? "block" : "allow" });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    page.on("console", (message) => {
      if (message.type() === "error") console.log(`The console has an error: ${message.text()}`);
    });
    await page.goto(host.address + EMPTY_PAGE);
    return await work({ browser, host, tab: new Tab(page) });
  } finally {
    await browser.close();
    host.stop();
  }
}
