import { expect, test } from "vitest";
import { findInFiles, isSameMatch, MAX_MATCHES, searchPattern } from "./find.ts";
import { changedFile } from "./testing.ts";

const file = changedFile(["oil", "rust", "oil"], ["oil", "paint", "oil"]);
const on = (side, line) => ({ side, first: line, last: line });
const find = (threads) => findInFiles([file], searchPattern("oil"), new Map([[file.key, threads]]));

test("threads are found under their lines, and one with no line at the head of its file", () => {
  const matches = find([
    { id: "beyond", range: on("new", 90), text: "oil" },
    { id: "paint", range: on("new", 2), text: "Oil first.\nWhich oil?" },
    { id: "rust", range: on("old", 2), text: "oil" },
    { id: "silent", range: on("new", 1), text: "grease" },
    { id: "head", text: "oil" },
  ]);
  expect(matches.map((match) => match.line?.new ?? `${match.thread} ${match.nth}`)).toEqual([
    "head 0",
    1,
    "rust 0",
    "paint 0",
    "paint 1",
    3,
    "beyond 0",
  ]);
  for (const match of matches)
    expect(matches.filter((other) => isSameMatch({ ...match }, other))).toEqual([match]);
});

test("matches in threads count towards the limit", () => {
  expect(find([{ id: "long", text: "oil ".repeat(MAX_MATCHES) }])).toHaveLength(MAX_MATCHES);
});
