import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { systemClock } from "../poller.ts";
import { RevokedError, watchWall } from "./watch.ts";

beforeEach(() => vi.useFakeTimers({ now: 1_000_000_000 }));
afterEach(() => vi.useRealTimers());

const pass = (seconds) => vi.advanceTimersByTimeAsync(seconds * 1000);
const withRows = (...ids) => ({ open: { rows: ids.map((id) => ({ id })) } });

function wall(groups) {
  const cache = new Map();
  const wall = {
    checkAccess: vi.fn(async () => {}),
    readBoard: vi.fn(async (_board, _known, _depth) => withRows(1, 2)),
    onShow: vi.fn(),
    cache: { get: ({ group }) => cache.get(group), set: ({ group }, data) => cache.set(group, data) },
  };
  const boards = groups.map((group) => ({ group }));
  const stop = watchWall({ ...wall, boards, rotation: 30_000, clock: systemClock, isPaused: () => false });
  const groupsRead = (depth) =>
    wall.readBoard.mock.calls.filter((call) => call[2] === depth).map(([{ group }]) => group);
  return { ...wall, stop, groupsRead };
}

test.each([1, 4])(
  "an hour takes the same readings with %i boards, and each gets deep ones",
  async (count) => {
    const groups = ["a", "b", "c", "d"].slice(0, count);
    const { groupsRead, checkAccess } = wall(groups);
    await pass(3600);
    expect(["columns", "updates", "holds", "silent"].map((depth) => groupsRead(depth).length)).toEqual([
      241, 80, 12, 6,
    ]);
    expect(checkAccess).toHaveBeenCalledTimes(31);
    expect(new Set(groupsRead("silent"))).toEqual(new Set(groups));
  },
);

test("boards take turns, also through an outage, until the wall is stopped", async () => {
  const { onShow, readBoard, stop } = wall(["a", "b"]);
  await pass(20);
  const error = new Error("Down");
  readBoard.mockRejectedValue(error);
  await pass(45);
  stop();
  await pass(60);
  expect(onShow.mock.calls).toEqual([
    [0, undefined],
    [0, undefined],
    [1, error],
    [1, error],
    [0, error],
  ]);
});

test("rows that go because access has ended are not believed, and the next try waits two minutes", async () => {
  const { onShow, readBoard, checkAccess, cache } = wall(["a"]);
  await pass(5);
  readBoard.mockResolvedValue(withRows(1));
  checkAccess.mockClear().mockRejectedValue(new RevokedError());
  await pass(125);
  expect(cache.get({ group: "a" })).toEqual(withRows(1, 2));
  expect(onShow).toHaveBeenLastCalledWith(0, expect.any(RevokedError));
  expect(checkAccess).toHaveBeenCalledTimes(1);

  checkAccess.mockResolvedValue(undefined);
  await pass(10);
  expect(cache.get({ group: "a" })).toEqual(withRows(1));
  expect(onShow).toHaveBeenLastCalledWith(0, undefined);
});
