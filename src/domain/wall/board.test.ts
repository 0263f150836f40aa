import { describe, expect, it } from "vitest";
import type { Row } from "../requests/row.ts";
import { sampleRow } from "../requests/sampleRow.ts";
import { DAY, HOUR, MINUTE } from "../time.ts";
import { pageOf, shortDuration, toBoard } from "./board.ts";
import { wallSettings } from "./settings.ts";

const NOW = new Date(2026, 5, 20, 12).getTime();
const feed = (rows: Partial<Row>[], complete = true) => ({
  rows: rows.map((row, index) =>
    sampleRow({ id: index + 1, added: NOW - HOUR, updated: NOW - HOUR, ...row }),
  ),
  total: rows.length,
  complete,
});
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
    const { columns, load } = toBoard(open, feed([]), NOW, DAY);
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
      { name: "bob", count: 2, overdue: 1 },
      { name: undefined, count: 1, overdue: 0 },
      { name: "cy", count: 1, overdue: 1 },
    ]);
  });

  it("counts a landing on the day of the closing, not of a later comment", () => {
    const recent = feed([
      { status: "submitted" },
      { status: "submitted", added: NOW - 30 * DAY, history: { ...history, closed: NOW - DAY } },
      { status: "discarded", added: NOW - DAY },
    ]);
    const { columns, days } = toBoard(feed([]), recent, NOW, DAY);
    expect(columns.landed.cards.map(({ row }) => row.id)).toEqual([1]);
    expect(days).toHaveLength(14);
    expect(days.slice(-3).map(({ opened, landed }) => [opened, landed])).toEqual([
      [0, 0],
      [1, 1],
      [1, 1],
    ]);
  });

  it("marks as partial only the figures that an unfinished list leaves in doubt", () => {
    const { columns, days } = toBoard(feed([{}], false), feed([{ updated: NOW - 2 * DAY }], false), NOW, DAY);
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

  it("writes waits briefly", () => {
    expect([-MINUTE, 59 * MINUTE, 47 * HOUR, 3.9 * DAY].map(shortDuration)).toEqual([
      "0m",
      "59m",
      "47h",
      "3d",
    ]);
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
    });
  });

  it.each([
    [{ hours: "soon" }, '"soon"'],
    [{ rotate: "1" }, "15 to 3600"],
    [{ theme: "pink" }, '"pink"'],
    [{ group: ".." }, '".."'],
    [{ repository: "garden" }, '"garden"'],
    [{ group: "a,b,c,d", repository: "1,2,3,4" }, "would have 16"],
  ])("name the mistake in %j", (search, problem) => expect(wallSettings(search)).toContain(problem));
});
