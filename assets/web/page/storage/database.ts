// The files in IndexedDB. Sites on one origin share them, so a site can move and keep its runs.

import { sleep } from "../dom";

const FILES = "files";
/** A browser can leave a request to open unanswered, and the game must start all the same. */
const OPEN_MILLISECONDS = 15_000;

export interface StoredFile {
  bytes: Uint8Array<ArrayBuffer>;
  /** Milliseconds since 1970. */
  modified: number;
}

export async function openDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open("nightlane", 1);
  request.onupgradeneeded = () => request.result.createObjectStore(FILES);
  const database = await Promise.race([answer(request), sleep(OPEN_MILLISECONDS)]);
  if (!database) throw new Error("The database did not open.");
  database.onversionchange = () => database.close();
  return database;
}

export function begin(database: IDBDatabase, mode: IDBTransactionMode): IDBObjectStore {
  return database.transaction(FILES, mode).objectStore(FILES);
}

export async function readAll(files: IDBObjectStore): Promise<Map<string, StoredFile | undefined>> {
  const [keys, values] = await Promise.all([
    answer(files.getAllKeys() as IDBRequest<string[]>),
    answer(files.getAll() as IDBRequest<StoredFile[]>),
  ]);
  return new Map(keys.map((key, index) => [key, values[index]]));
}

export async function readSome(
  files: IDBObjectStore,
  keys: string[],
): Promise<Map<string, StoredFile | undefined>> {
  const read = (key: string) => answer(files.get(key) as IDBRequest<StoredFile | undefined>);
  const values = await Promise.all(keys.map(read));
  return new Map(keys.map((key, index) => [key, values[index]]));
}

/** Makes all of the changes or none. A key with no file is removed. */
export function commit(
  files: IDBObjectStore,
  changes: Map<string, StoredFile | undefined>,
): Promise<void> {
  const { transaction } = files;
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new Error("The write was abandoned."));
    try {
      for (const [key, file] of changes) {
        if (file) files.put(file, key);
        else files.delete(key);
      }
      // This lets the write finish even if the tab closes now.
      transaction.commit();
    } catch (error) {
      transaction.abort();
      throw error;
    }
  });
}

function answer<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("The request failed."));
  });
}
