// One tab, seen as a player or a screen reader sees it.

import { readFile } from "node:fs/promises";
import type { Page } from "playwright-core";
import { until } from "./until";

export interface View {
  phase: string;
  /** The open menu's words, which end with the focused item. */
  text: string;
  notice: string;
  failure: string;
}

export class Tab {
  constructor(readonly page: Page) {}

  view(): Promise<View> {
    return this.page.evaluate(() => {
      const text = (id: string) => document.getElementById(id)?.textContent ?? "";
      return {
        phase: document.body.dataset.phase ?? "",
        text: text("description"),
        notice: text("announcement"),
        failure: text("failure-text"),
      };
    });
  }

  /** Waits until each given part of the view matches. A failure that is not wanted ends the wait. */
  async sees(wanted: Partial<Record<keyof View, RegExp>>): Promise<View> {
    const parts = Object.entries(wanted) as [keyof View, RegExp][];
    let view: View | undefined;
    const what = () => `${parts.join("; ")}, and saw ${JSON.stringify(view)}`;
    return until(what, async () => {
      const now = await this.view().catch((error: unknown) => {
        if (/context was destroyed|navigat|of null/.test(String(error))) return undefined;
        throw error;
      });
      view = now;
      if (now && parts.every(([part, pattern]) => pattern.test(now[part]))) return now;
      if (now?.failure) throw new Error(`The page failed while waiting for ${what()}`);
      return undefined;
    });
  }

  /** Waits for the loading screen to go, and for the game to be in a phase. */
  async reaches(phase: string): Promise<View> {
    const view = await this.sees({ phase: new RegExp(`^(${phase})$`) });
    await until("the loading screen to go", () => this.page.locator("#cover").isHidden());
    return view;
  }

  /** The game takes in keys once a frame. */
  async frames(count = 2): Promise<void> {
    await this.page.evaluate(async (count) => {
      for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
    }, count);
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.frames();
    }
  }

  /** Presses the keys in turn, again and again, until an item has the focus. Then it chooses it. */
  async choose(item: RegExp, keys = ["ArrowDown"]): Promise<void> {
    const seen = new Set<string>();
    for (let steps = 0; steps < 60; steps++) {
      const focused = (await this.view()).text.split("\n").at(-1) ?? "";
      if (item.test(focused)) return this.press("Enter");
      seen.add(focused);
      await this.press(keys[steps % keys.length] ?? "");
    }
    throw new Error(`The menu has no ${String(item)} among: ${[...seen].join(" | ")}`);
  }

  async download(
    action: () => Promise<unknown>,
  ): Promise<{ name: string; path: string; bytes: Buffer }> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    const path = await download.path();
    return { name: download.suggestedFilename(), path, bytes: await readFile(path) };
  }

  async pick(path: string, action: () => Promise<unknown>): Promise<void> {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), action()]);
    await chooser.setFiles(path);
  }

  async drop(name: string, bytes: Uint8Array): Promise<void> {
    await this.page.evaluate(
      ({ name, numbers }) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([new Uint8Array(numbers)], name));
        const drop = new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true });
        document.getElementById("game")?.dispatchEvent(drop);
      },
      { name, numbers: [...bytes] },
    );
  }

  clipboard(): Promise<string> {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  async paste(text: string): Promise<void> {
    await this.page.evaluate((text) => navigator.clipboard.writeText(text), text);
    await this.press("ControlOrMeta+V");
  }

  /** Ends the tab's process, which gets no chance to save anything. */
  async kill(): Promise<void> {
    const session = await this.page.context().newCDPSession(this.page);
    const crashed = this.page.waitForEvent("crash");
    session.send("Page.crash").catch(() => undefined);
    await crashed;
    await this.page.close();
  }

  /** Reads what is really in IndexedDB under a folder, and not what the page holds in memory. */
  async saved(folder = ""): Promise<Map<string, Buffer>> {
    const entries = await this.page.evaluate(async (folder) => {
      const answer = <T>(request: IDBRequest<T>) =>
        new Promise<T>((resolve) => (request.onsuccess = () => resolve(request.result)));
      const database = await answer(indexedDB.open("nightlane"));
      const files = database.transaction("files").objectStore("files");
      const range = IDBKeyRange.bound(folder, `${folder}\uffff`);
      const [keys, values] = await Promise.all([
        answer(files.getAllKeys(range) as IDBRequest<string[]>),
        answer(files.getAll(range) as IDBRequest<{ bytes: Uint8Array }[]>),
      ]);
      database.close();
      return keys.map((key, index) => ({ key, numbers: [...(values[index]?.bytes ?? [])] }));
    }, folder);
    return new Map(entries.map(({ key, numbers }) => [key, Buffer.from(numbers)]));
  }

  /** Waits until IndexedDB holds just so many files under a folder. */
  savedFiles(folder: string, count: number): Promise<Map<string, Buffer>> {
    return until(`${count} files in ${folder}`, async () => {
      const files = await this.saved(folder);
      return files.size === count ? files : undefined;
    });
  }
}
