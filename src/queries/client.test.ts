import { beforeEach, expect, test, vi } from "vitest";
import { readCache } from "./cache.ts";
import { persisted, queryClient, restoreQuery } from "./client.ts";
import { reportFirstPaint } from "./firstPaint.ts";

vi.mock("./cache.ts", () => ({ readCache: vi.fn(), writeCache: vi.fn() }));

beforeEach(() => {
  queryClient.clear();
  vi.mocked(readCache).mockResolvedValue({ data: "from the disk", updatedAt: Date.now() });
});

function query(trustFor) {
  return { queryKey: ["patch"], queryFn: vi.fn(async () => "from the server"), ...persisted(trustFor) };
}

test("what never changes takes no call, even if two readers ask the disk for it at once", async () => {
  const options = query(Infinity);
  const [, data] = await Promise.all([restoreQuery(options), queryClient.fetchQuery(options)]);
  expect(data).toBe("from the disk");
  expect(options.queryFn).not.toHaveBeenCalled();
});

test("a write made while the disk is being read is not undone by it", async () => {
  const options = query(Infinity);
  const fetching = queryClient.fetchQuery(options);
  queryClient.setQueryData(options.queryKey, "just written");
  await fetching;
  expect(queryClient.getQueryData(options.queryKey)).toBe("just written");
});

test("what can change shows from the disk, and is then asked for again", async () => {
  const options = query(0);
  const shown = new Set();
  const stop = queryClient.getQueryCache().subscribe((event) => shown.add(event.query.state.data));
  reportFirstPaint();
  await queryClient.fetchQuery(options);
  stop();
  expect([...shown]).toEqual([undefined, "from the disk", "from the server"]);
});
