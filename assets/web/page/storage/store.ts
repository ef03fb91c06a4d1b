// The player's files. The game reads and writes them in memory, and they are saved behind it.
//
// All waiting changes go into one transaction. So a journal's removal is never saved without the
// run that was made from it.

import { features } from "../dom";
import { begin, commit, openDatabase, readAll, readSome, type StoredFile } from "./database";
import type { Tabs } from "./tabs";

export type Trouble = "full" | "refused";

interface Change {
  path: string;
  /** With no file, the change is a removal. */
  file: StoredFile | undefined;
  /** A new file must not take the place of one that another tab has saved meanwhile. */
  isNew: boolean;
}

export class Store {
  private readonly files = new Map<string, StoredFile>();
  /** A change stays here until it is saved. */
  private waiting: Change[] = [];
  private database: IDBDatabase | undefined;
  private isFlushing = false;
  private hasAskedToPersist = false;
  /**
   * When two tabs create one name, the later file is saved under another. Its tab goes on knowing
   * it by the first name, and sees the other tab's file under the second. Each maps to the other.
   */
  private readonly swaps = new Map<string, string>();

  constructor(
    private readonly tabs: Tabs,
    private readonly report: (trouble: Trouble | undefined) => void,
  ) {
    tabs.onChange = (keys) => void this.refresh(keys);
  }

  async load(): Promise<void> {
    await this.connect().catch((error: unknown) => this.fail(error));
  }

  list(folder: string): string[] {
    const prefix = folder.replace(/[^/]$/, "$&/");
    const isInside = (path: string) =>
      path.startsWith(prefix) && !path.includes("/", prefix.length);
    return [...this.files.keys()].filter(isInside);
  }

  get(path: string): StoredFile | undefined {
    return this.files.get(path);
  }

  write(path: string, file: StoredFile): void {
    this.change({ path, file, isNew: false });
  }

  create(path: string, file: StoredFile): boolean {
    if (this.files.has(path)) return false;
    this.change({ path, file, isNew: true });
    return true;
  }

  remove(path: string): void {
    if (this.files.has(path)) this.change({ path, file: undefined, isNew: false });
  }

  /** Lists the files that would be lost if the tab closed now. */
  unsaved(): string[] {
    const paths = new Set(this.waiting.map(({ path }) => path));
    return [...paths].filter((path) => this.files.has(path));
  }

  private change(change: Change): void {
    this.remember(change.path, change.file);
    // A journal is written again and again, so only its last state waits while storage is full.
    const isOutdated = (old: Change) => old.path === change.path && old.file && !old.isNew;
    this.waiting = [...this.waiting.filter((old) => !isOutdated(old)), change];
    if (!this.isFlushing) void this.flush();
  }

  private remember(path: string, file: StoredFile | undefined): void {
    if (file) this.files.set(path, file);
    else this.files.delete(path);
  }

  /** After a failure it tries again only when the game has changed something more. */
  private async flush(): Promise<void> {
    this.isFlushing = true;
    let tried: Change | undefined;
    while (this.waiting.length > 0 && this.waiting.at(-1) !== tried) {
      tried = this.waiting.at(-1);
      try {
        // This wait also lets the game finish its frame, whose changes are then saved together.
        const database = await this.connect();
        await this.save(database, this.waiting);
        this.report(undefined);
      } catch (error) {
        this.fail(error);
      }
    }
    this.isFlushing = false;
  }

  private async save(database: IDBDatabase, changes: Change[]): Promise<void> {
    const files = begin(database, "readwrite");
    const newKeys = changes.filter(({ isNew }) => isNew).map(({ path }) => this.swapped(path));
    const saved = await readSome(files, newKeys);
    const writes = new Map<string, StoredFile | undefined>();
    for (const { path, file, isNew } of changes) {
      const key = this.swapped(path);
      const rival = isNew && !writes.has(key) ? saved.get(key) : undefined;
      // Two tabs that recover one journal make the same run, which is kept once.
      if (rival && file && indexedDB.cmp(rival.bytes, file.bytes) !== 0) this.giveWay(path, rival);
      writes.set(this.swapped(path), file);
    }
    await commit(files, writes);

    const done = new Set(changes);
    this.waiting = this.waiting.filter((change) => !done.has(change));
    this.tabs.tellOfChange([...writes.keys()]);
    if (newKeys.length > 0) this.askToPersist();
  }

  private giveWay(path: string, rival: StoredFile): void {
    const taken = this.swapped(path);
    const spare = path.replace(/(\.[^./]*)?$/, `-${this.tabs.id}${this.swaps.size}$1`);
    this.swaps.set(path, spare).set(spare, taken);
    this.files.set(spare, rival);
  }

  /** Gives the key in the database for one of this tab's paths. */
  private swapped(path: string): string {
    return this.swaps.get(path) ?? path;
  }

  private async connect(): Promise<IDBDatabase> {
    if (this.database) return this.database;
    const database = await openDatabase();
    // From now on other tabs' changes are read too, and none falls between the two readings.
    this.database = database;
    this.adopt(await readAll(begin(database, "readonly")));
    return database;
  }

  private async refresh(keys: string[]): Promise<void> {
    try {
      if (this.database) this.adopt(await readSome(begin(this.database, "readonly"), keys));
    } catch (error) {
      this.fail(error);
    }
  }

  /** Takes in what the database holds, except where this tab has a change of its own to save. */
  private adopt(saved: Map<string, StoredFile | undefined>): void {
    const changed = new Set(this.waiting.map(({ path }) => path));
    const paths = new Map([...this.swaps].map(([path, key]) => [key, path]));
    for (const [key, file] of saved) {
      const path = paths.get(key) ?? key;
      if (!changed.has(path)) this.remember(path, file);
    }
  }

  private fail(error: unknown): void {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    if (!isFull) {
      // The browser may have closed the connection, so the next attempt makes a new one.
      this.database?.close();
      this.database = undefined;
    }
    this.report(isFull ? "full" : "refused");
  }

  /** Firefox asks the player, so this waits until there is a run or a track to keep. */
  private askToPersist(): void {
    if (this.hasAskedToPersist) return;
    this.hasAskedToPersist = true;
    features.storage?.persist().catch(() => undefined);
  }
}
