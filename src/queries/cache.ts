// The disk cache: copies of query data in IndexedDB, from which a later visit can paint at once.

import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { me } from "./session.ts";
import { storageKey } from "./storage.ts";

export interface Cached {
  data: unknown;
  updatedAt: number;
}

interface Schema extends DBSchema {
  values: { key: string; value: Cached };
  /** Kept separately, so that trimming the cache does not have to load the values. */
  sizes: { key: string; value: { key: string; bytes: number; storedAt: number } };
}

// Room for a few hundred requests with their diffs, and far below any browser's quota.
const MAX_BYTES = 100 * 2 ** 20;
const MAX_ENTRIES = 3000;
const WRITES_BETWEEN_TRIMS = 20;
/** How long to wait for IndexedDB. It usually answers in milliseconds, but a locked or damaged one never does. */
const TIME_LIMIT = 2000;
/** Leaving the page stops the clearing of a full cache, so signing out waits longer. */
const CLEARING_TIME_LIMIT = 20_000;

let isStalled = false;
let database: Promise<IDBPDatabase<Schema>> | undefined;
let writes = 0;
const reads = new Map<string, Promise<Cached | undefined>>();

/**
 * Ignores errors. The cache only saves time, so if the browser refuses it, everything comes from the server.
 */
async function tryDatabase<T>(work: (db: IDBPDatabase<Schema>) => Promise<T>): Promise<T | undefined> {
  try {
    // Raise the name's version when the shape of a cached query changes.
    database ??= openDB<Schema>(storageKey("cache.v1", me()), 1, {
      upgrade: (db) => {
        db.createObjectStore("values");
        db.createObjectStore("sizes", { keyPath: "key" });
      },
    });
    return await work(await database);
  } catch {
    return undefined;
  }
}

/** Gives up after a time limit. Reads and writes are then skipped until IndexedDB answers, so the page waits once. */
function withDatabase<T>(
  work: (db: IDBPDatabase<Schema>) => Promise<T>,
  timeLimit = TIME_LIMIT,
): Promise<T | undefined> {
  return new Promise((resolve) => {
    const timer = setTimeout(() => {
      isStalled = true;
      resolve(undefined);
    }, timeLimit);
    void tryDatabase(work).then((result) => {
      clearTimeout(timer);
      isStalled = false;
      resolve(result);
    });
  });
}

function roughBytes(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (ArrayBuffer.isView(value) || value instanceof ArrayBuffer) return value.byteLength;
  if (typeof value !== "object" || value === null) return 8;
  return Object.values(value instanceof Map ? [...value] : value).reduce<number>(
    (sum, part) => sum + 8 + roughBytes(part),
    0,
  );
}

async function trim(db: IDBPDatabase<Schema>): Promise<void> {
  const newestFirst = (await db.getAll("sizes")).sort((a, b) => b.storedAt - a.storedAt);
  let total = 0;
  for (const [index, { key, bytes }] of newestFirst.entries()) {
    total += bytes;
    if (total > MAX_BYTES || index >= MAX_ENTRIES) {
      await Promise.all([db.delete("values", key), db.delete("sizes", key)]);
    }
  }
}

/** Concurrent reads of one key are shared, since copying a large patch out of IndexedDB is slow. */
export function readCache(key: string): Promise<Cached | undefined> {
  if (isStalled) return Promise.resolve(undefined);
  const read = reads.get(key) ?? withDatabase((db) => db.get("values", key)).finally(() => reads.delete(key));
  reads.set(key, read);
  return read;
}

/** Waits for the reads in progress, and for any further reads that they start. */
export async function cacheReadsDone(): Promise<void> {
  while (reads.size > 0) await Promise.all(reads.values());
}

export function writeCache(key: string, cached: Cached): Promise<void> {
  if (isStalled) return Promise.resolve();
  return withDatabase(async (db) => {
    const size = { key, bytes: roughBytes(cached.data), storedAt: Date.now() };
    await Promise.all([db.put("values", cached, key), db.put("sizes", size)]);
    if (writes++ % WRITES_BETWEEN_TRIMS === 0) await trim(db);
  });
}

/** Empties the cache, and closes it so that a late answer cannot fill it again. */
export function clearCache(): Promise<void> {
  return withDatabase(
    async (db) => {
      const cleared = Promise.all([db.clear("values"), db.clear("sizes")]);
      db.close();
      await cleared;
    },
    isStalled ? TIME_LIMIT : CLEARING_TIME_LIMIT,
  );
}
