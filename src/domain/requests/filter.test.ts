import { describe, expect, it } from "vitest";
import { type Filter, filterProblem, matcher, readFilter, requestNumber } from "./filter.ts";
import { sampleRow } from "./sampleRow.ts";

const row = sampleRow({
  id: 42,
  summary: "Réparer the gate (again)",
  people: ["bob"],
  groups: ["core"],
  branch: "main",
  bugs: ["1234"],
  repository: { id: "7", name: "garden" },
  updated: new Date(2026, 2, 29, 23, 59, 59).getTime(),
});

describe("a filter", () => {
  it.each<Filter>([
    {},
    { author: "ann", reviewer: "bob", group: "core", repository: "7", branch: "main", status: "open" },
    { from: "2026-03-29", to: "2026-03-29" },
    { q: "GATE reparer" },
    { q: "(again" },
    { q: "#42" },
    { q: "https://reviews.example.com/r/42/diff/" },
    { q: "garden 1234 bob" },
  ])("passes a row by %j", (filter) => expect(matcher(filter)(row)).toBe(true));

  it.each<Filter>([
    { author: "bob" },
    { reviewer: "ann" },
    { group: "web" },
    { repository: "70" },
    { branch: "mai" },
    { status: "submitted" },
    { from: "2026-03-30" },
    { to: "2026-03-28" },
    { q: "gate hinge" },
    { q: ".*" },
  ])("stops it by %j", (filter) => expect(matcher(filter)(row)).toBe(false));

  it.each([
    [{ repository: "garden" }, '"garden" is not a repository'],
    [{ status: "constructor" }, '"constructor" is not a status'],
    [{ from: "01/02/2026" }, '"01/02/2026" is not a date'],
    [{ to: "2026-02-30" }, '"2026-02-30" is not a date'],
    [{ from: "2026-03-02", to: "2026-03-01" }, "after the last"],
  ])("names what is wrong with %j", (search, problem) =>
    expect(filterProblem(readFilter(search))).toContain(problem),
  );

  it("tells a request's number from other text", () => {
    expect(["42", " #42 ", "/r/42/", "r/42", "42 gates", "0", "bar/42"].map(requestNumber)).toEqual([
      42,
      42,
      42,
      42,
      undefined,
      undefined,
      undefined,
    ]);
  });
});
