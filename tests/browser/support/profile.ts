// A clean browser profile with a host of its own. When its test ends, it checks that no tab logged
// an error or asked anything of another host.

import assert from "node:assert/strict";
import { after, type TestContext } from "node:test";
import type { Browser, BrowserContext, BrowserContextOptions } from "playwright-core";
import { readSite } from "../../../assets/web/tools/folder";
import type { Site } from "../../../assets/web/tools/site";
import { launch } from "./chromium";
import { Host, PATH } from "./host";
import { setting } from "./settings";
import { Tab } from "./tab";
import { PATIENCE_MILLISECONDS } from "./until";

/** Drawing in software takes time for every pixel. */
export const SMALL_VIEW = { width: 480, height: 270 };

let shared: Promise<Browser> | undefined;
after(async () => (await shared)?.close());

/** It closes a profile, and gives the problems that were seen in it. */
type Ending = () => Promise<string[]>;
const endings = new WeakMap<TestContext, Ending[]>();

/** A hook that throws keeps later ones from running, so one hook closes all of a test's profiles. */
function atEnd(test: TestContext, ending: Ending): void {
  if (!endings.has(test)) {
    test.after(async () => {
      const problems = await Promise.all((endings.get(test) ?? []).map((end) => end()));
      assert.deepEqual(problems.flat(), []);
    });
  }
  endings.set(test, [...(endings.get(test) ?? []), ending]);
}

export interface Options extends BrowserContextOptions {
  site?: Site;
  /** Another profile's host, for a friend who opens its links. */
  host?: Host;
  context?: BrowserContext;
  /** Errors in the console that the test causes on purpose. */
  expected?: RegExp;
}

export class Profile {
  private constructor(
    readonly context: BrowserContext,
    readonly host: Host,
  ) {}

  static async create(test: TestContext, options: Options = {}): Promise<Profile> {
    const { site, host: sharedHost, context: given, expected, ...rest } = options;
    const host = sharedHost ?? (await Host.start(site ?? readSite(setting("SITE"))));
    const context =
      given ??
      (await (
        await (shared ??= launch())
      ).newContext({
        viewport: SMALL_VIEW,
        permissions: ["clipboard-read", "clipboard-write"],
        ...rest,
      }));
    context.setDefaultTimeout(PATIENCE_MILLISECONDS);

    const problems: string[] = [];
    context.on("console", (message) => {
      if (message.type() === "error") problems.push(`console: ${message.text()}`);
    });
    context.on("weberror", (error) => problems.push(`uncaught: ${error.error().stack ?? ""}`));
    context.on("request", (request) => {
      const isOurs = new URL(request.url()).port === new URL(host.origin).port;
      if (!isOurs && !request.url().startsWith("blob:"))
        problems.push(`asked for ${request.url()}`);
    });
    atEnd(test, async () => {
      if (!given) await context.close();
      if (!sharedHost) host.stop();
      problems.push(...host.requests.filter((name) => name.startsWith("outside")));
      return problems.filter((problem) => !expected?.test(problem));
    });
    return new Profile(context, host);
  }

  /** Opens a new tab at an address, which may be only a fragment. */
  async open(address = ""): Promise<Tab> {
    const page = await this.context.newPage();
    await page.goto(new URL(address, this.host.origin + PATH).href, { waitUntil: "commit" });
    return new Tab(page);
  }
}
