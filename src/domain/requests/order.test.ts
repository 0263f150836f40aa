import { expect, test } from "vitest";
import { inOrder, type Order, readOrder } from "./order.ts";
import { sampleRow } from "./sampleRow.ts";

const ITEMS = [
  sampleRow({
    id: 1,
    updated: 3,
    added: 2,
    summary: "b 10",
    author: "cy",
    repository: { id: "1", name: "web" },
  }),
  sampleRow({
    id: 2,
    updated: 2,
    added: 1,
    summary: "B 9",
    shipIts: 1,
    repository: { id: "2", name: "api" },
    branch: "next",
  }),
  sampleRow({
    id: 3,
    updated: 1,
    added: 3,
    summary: "a",
    openIssues: 2,
    repository: { id: "2", name: "api" },
    branch: "main",
  }),
].map((row) => ({ row }));

test.each<[Order | undefined, number[]]>([
  [undefined, [1, 2, 3]],
  ["last_updated", [3, 2, 1]],
  ["-time_added", [3, 1, 2]],
  ["time_added", [2, 1, 3]],
  ["-ship_it", [2, 1, 3]],
  ["-issues", [3, 1, 2]],
  ["summary", [3, 2, 1]],
  ["submitter", [2, 3, 1]],
  ["repository", [3, 2, 1]],
])("sorts by %s", (order, ids) => {
  expect(inOrder(ITEMS, order).map(({ row }) => row.id)).toEqual(ids);
});

test("an address gives its first column, unless that is the default or unknown", () => {
  expect(readOrder("summary,-last_updated")).toBe("summary");
  for (const value of [undefined, "", "-last_updated", "diff_size", "constructor"])
    expect(readOrder(value)).toBeUndefined();
});

test("a row keeps its stack's mark only in the default order", () => {
  const stacked = [{ row: sampleRow(), continuesStack: true }];
  expect(inOrder(stacked, undefined)[0]?.continuesStack).toBe(true);
  expect(inOrder(stacked, "summary")[0]?.continuesStack).toBeUndefined();
});
