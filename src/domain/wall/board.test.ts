import { describe, expect, it } from "vitest";
import type { Row } from "../requests/row.ts";
import { sampleRow } from "../requests/sampleRow.ts";
import { DAY, HOUR } from "../time.ts";
import { pageOf, toBoard } from "./board.ts";
import { leastRecentlyRead } from "./holds.ts";
import { wallSettings } from "./settings.ts";

const NOW = new Date(2026, 5, 20, 12).getTime();
const feed = (rows: Partial<Row>[], complete = true) => ({
  rows: rows.map((row, index) =>
    sampleRow({ id: index + 1, added: NOW - HOUR, updated: NOW - HOUR, ...row }),
  ),
  total: rows.length,
  complete,
});
const boardOf = (open, recent, facts = {}) =>
  toBoard(
    { open, recent, checks: new Map(), dependencies: new Map(), firstReviews: new Map(), ...facts },
    NOW,
    { threshold: DAY },
  );
const history = { revisions: [], reviews: [], hasDraft: false };

describe("a board", () => {
  it("sorts open requests into columns, longest wait first, and leaves out drafts", () => {
    const open = feed([
      { added: NOW - 9 * DAY, people: ["bob"], history: { ...history, revisions: [NOW - 2 * HOUR] } },
      { added: NOW - 2 * DAY, updated: NOW, people: ["bob", "cy"] },
      { groups: ["core"] },
      { openIssues: 1, shipIts: 1, people: ["bob"] },
      { approved: true },
      { published: false },
    ]);
    const { columns, load } = boardOf(open, feed([]));
    expect(columns.review.cards.map(({ row, overdue }) => [row.id, overdue])).toEqual([
      [2, true],
      [1, false],
      [3, false],
    ]);
    expect([columns.work, columns.ready].map(({ cards }) => cards.map(({ row }) => row.id))).toEqual([
      [4],
      [5],
    ]);
    expect(load).toEqual([
      { name: undefined, count: 1, overdue: 0 },
      { name: "bob", count: 2, overdue: 1 },
      { name: "cy", count: 1, overdue: 1 },
    ]);
  });

  it("counts a landing on the day of the closing, not of a later comment", () => {
    const recent = feed([
      { status: "submitted" },
      { status: "submitted", added: NOW - 30 * DAY, history: { ...history, closed: NOW - DAY } },
      { status: "discarded", added: NOW - DAY },
    ]);
    const { columns, days } = boardOf(feed([]), recent);
    expect(columns.landed.cards.map(({ row }) => row.id)).toEqual([1]);
    expect(days).toHaveLength(14);
    expect(days.slice(-3).map(({ opened, landed }) => [opened, landed])).toEqual([
      [0, 0],
      [1, 1],
      [1, 1],
    ]);
  });

  it("marks as partial only the figures that an unfinished list leaves in doubt", () => {
    const { columns, days } = boardOf(feed([{}], false), feed([{ updated: NOW - 2 * DAY }], false));
    expect([columns.review.partial, columns.landed.partial]).toEqual([true, false]);
    expect(days.filter((day) => !day.partial)).toHaveLength(2);
  });

  it("turns through every page", () => {
    expect([0, 1, 2, 3].map((turns) => pageOf([1, 2, 3, 4, 5], 2, turns).items)).toEqual([
      [1, 2],
      [3, 4],
      [4, 5],
      [1, 2],
    ]);
    expect(pageOf([], 2, 7)).toEqual({ items: [], page: 1, pages: 1 });
  });

  it("moves a failed check to Needs work, and names the dependencies that are still open", () => {
    const checks = new Map([[1, { failedChecks: ["Build"] }]]);
    const dependencies = new Map([
      [7, { isOpen: false }],
      [8, { isOpen: true }],
    ]);
    const open = feed([{ approved: true }, { approved: true, dependsOn: [7, 8] }]);
    const { columns } = boardOf(open, feed([]), { checks, dependencies });
    expect(columns.work.cards).toMatchObject([{ row: { id: 1 }, failedChecks: ["Build"] }]);
    expect(columns.ready.cards).toMatchObject([{ row: { id: 2 }, openDependencies: [8] }]);
  });

  it("reads every approved request again in turn", () => {
    const { rows } = feed(Array.from({ length: 5 }, () => ({})));
    const holds = new Map();
    const round = (readAt) =>
      leastRecentlyRead(rows, holds, 2).map(({ id }) => holds.set(id, { readAt }) && id);
    expect([1, 2, 3, 4].map(round).join(" ")).toBe("1,2 3,4 4,5 1,2");
  });
});

describe("the medians", () => {
  const landed = (daysAgo, hours) => {
    const updated = NOW - daysAgo * DAY;
    return { status: "submitted" as const, updated, added: updated - hours * HOUR };
  };
  const rows = [landed(0, 1), landed(1, 2), landed(6, 90), landed(7, 4), landed(13, 8)];

  it("compare the last seven days with the seven before, by when each wait ended", () => {
    const firstReviews = new Map(
      rows.map(({ added, updated }, at) => [at + 1, { at: added + HOUR, updated }]),
    );
    expect(boardOf(feed([]), feed(rows), { firstReviews }).pace).toEqual({
      landing: { current: { time: 2 * HOUR, count: 3 }, previous: { time: 6 * HOUR, count: 2 } },
      firstReview: { current: { time: HOUR, count: 2 }, previous: { time: HOUR, count: 3 } },
    });
  });

  it("are not given for a period that is only partly known", () => {
    const { landing, firstReview } = boardOf(feed([]), feed(rows.slice(0, 4), false)).pace;
    expect(landing).toEqual({ current: { time: 2 * HOUR, count: 3 }, previous: undefined });
    expect(firstReview).toEqual({ current: undefined, previous: undefined });
    expect(boardOf(feed([]), feed([])).pace.landing.current).toEqual({ time: undefined, count: 0 });
  });
});

describe("a wall's settings", () => {
  it("make a board of each group and repository", () => {
    expect(wallSettings({ group: "core, web,core", repository: "3", hours: "4" })).toMatchObject({
      boards: [
        { group: "core", repository: "3" },
        { group: "web", repository: "3" },
      ],
      threshold: 4 * HOUR,
      workingHours: undefined,
    });
  });

  it.each([
    [{ hours: "soon" }, '"soon"'],
    [{ days: "weekdays" }, '"weekdays"'],
    [{ workday: "22-6" }, "within one day"],
    [{ rotate: "1" }, "15 to 3600"],
    [{ theme: "pink" }, '"pink"'],
    [{ group: ".." }, '".."'],
    [{ repository: "garden" }, '"garden"'],
    [{ group: "a,b,c,d", repository: "1,2,3,4" }, "would have 16"],
  ])("name the mistake in %j", (search, problem) => expect(wallSettings(search)).toContain(problem));
});
