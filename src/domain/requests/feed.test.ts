import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Feed, type ReadSlice, readFirstPage, readMore, readUpTo } from "./feed.ts";
import { sampleRow } from "./sampleRow.ts";

/** A list in exact order whose times show only whole seconds. `spacing` is the milliseconds between rows. */
function list(length: number, spacing: number, copies = (_id: number) => 1) {
  let clock = length * spacing;
  let items = Array.from({ length }, (_, index) => ({ id: index + 1, at: (length - index) * spacing }));
  const state = {
    calls: 0,
    ids: () => items.map(({ id }) => id),
    remove: (id: number) => {
      items = items.filter((item) => item.id !== id);
    },
    touch: (id: number) => {
      clock += 1000;
      items = [{ id, at: clock }, ...items.filter((item) => item.id !== id)];
    },
    read: (async ({ size, start = 0, before = Infinity }) => {
      state.calls++;
      const matching = items
        .filter(({ at }) => at < before)
        .flatMap((item) => Array(copies(item.id)).fill(item));
      const rows = matching
        .slice(start, start + Math.min(size, 200))
        .map(({ id, at }) => sampleRow({ id, updated: at - (at % 1000) }));
      return { rows, total: matching.length };
    }) as ReadSlice,
  };
  return state;
}

const ids = (feed: Feed) => feed.rows.map(({ id }) => id);
const sorted = (numbers: number[]) => numbers.toSorted((a, b) => a - b);

describe("a feed", () => {
  it.each([1, 400, 5000])("reads rows %i ms apart in order, with a call for each page", async (spacing) => {
    const server = list(1000, spacing);
    const feed = await readUpTo(server.read, Infinity);
    expect(ids(feed)).toEqual(server.ids());
    expect(feed).toMatchObject({ total: 1000, complete: true });
    expect(server.calls).toBe(6);
  });

  it("has each row once and counts its copies, however the server repeats rows", async () => {
    const repeats = fc.array(fc.constantFrom(1, 1, 2, 3, 14), { minLength: 1, maxLength: 60, size: "max" });
    const pageSize = fc.integer({ min: 5, max: 40 });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(1, 300, 2000), repeats, pageSize, async (spacing, copies, size) => {
        const server = list(copies.length, spacing, (id) => copies[id - 1]);
        const feed = await readUpTo(server.read, Infinity, size);
        expect(ids(feed)).toEqual(server.ids());
        expect(feed).toMatchObject({ total: copies.length, complete: true });
        expect(feed.rows.map((row) => row.copies ?? 1)).toEqual(copies);
      }),
      { seed: 7, numRuns: 200 },
    );
  });

  it("has each row once, whatever is updated between its pages", async () => {
    const updates = fc.array(fc.array(fc.integer({ min: 1, max: 700 }), { maxLength: 30, size: "max" }), {
      maxLength: 6,
    });
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(1, 7, 300, 2000), updates, async (spacing, rounds) => {
        const server = list(700, spacing);
        let feed = await readFirstPage(server.read, 30);
        for (let page = 0; !feed.complete; page++) {
          for (const id of rounds[page] ?? []) server.touch(id);
          feed = await readMore(server.read, 120, feed);
        }
        expect(sorted(ids(feed))).toEqual(sorted(server.ids()));
      }),
      { seed: 6, numRuns: 60 },
    );
  });

  it("misses none when most of the rows that it has in one second are closed", async () => {
    const server = list(900, 1);
    const feed = await readUpTo(server.read, 500);
    for (const id of ids(feed).slice(5, 450)) server.remove(id);
    const whole = await readUpTo(server.read, Infinity, 200, feed);
    expect(ids(whole)).toEqual(expect.arrayContaining(server.ids()));
    expect(new Set(ids(whole)).size).toBe(whole.rows.length);
  });

  it("refreshes with one call, and keeps the rows further down", async () => {
    const server = list(1000, 2000);
    const before = await readUpTo(server.read, Infinity);
    server.touch(900);
    server.touch(1001);
    server.remove(3);
    server.calls = 0;
    const after = await readFirstPage(server.read, 200, before);
    expect(ids(after)).toEqual(server.ids());
    expect([server.calls, after.complete]).toEqual([1, true]);
  });

  it("drops the rows further down when more than a page has changed, and leaves no gap", async () => {
    const server = list(1000, 2000);
    const before = await readUpTo(server.read, 400);
    for (let id = 700; id < 950; id++) server.touch(id);
    const after = await readFirstPage(server.read, 200, before);
    expect(ids(after)).toEqual(server.ids().slice(0, 200));
    expect(after.complete).toBe(false);
  });
});
