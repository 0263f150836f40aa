import { expect, it } from "vitest";
import { followMessage, textsOf } from "./followMessage.ts";

const FIRST = textsOf("Oil the gate\n\nIt squeaks.\n\nBugs closed: #7, 3");
const SECOND = { ...FIRST, summary: "Grease the gate" };
const { posted } = followMessage(FIRST, FIRST, undefined);

it("follows a reworded message, and keeps the server's edit of another field", () => {
  const server = { ...FIRST, description: "Edited", testingDone: "Listened" };
  expect(FIRST.bugs).toBe("3,7");
  expect(followMessage(SECOND, server, posted)).toMatchObject({ conflicts: [] });
  expect(followMessage(SECOND, server, posted).changed).toEqual({ summary: "Grease the gate" });
});

it("reports a field that was edited in both places until it is settled", () => {
  const server = { ...FIRST, summary: "Edited", testingDone: "Listened" };
  const once = followMessage(SECOND, server, posted);
  expect([once.changed, once.conflicts]).toEqual([{}, ["summary"]]);
  expect(followMessage(SECOND, server, once.posted).conflicts).toEqual(["summary"]);
  expect(followMessage(SECOND, server, once.posted, true).changed).toEqual({ summary: "Grease the gate" });
});

it("sets the text again after its draft was discarded", () => {
  const drafted = followMessage(SECOND, FIRST, posted).posted;
  expect(followMessage(SECOND, FIRST, drafted).changed).toEqual({ summary: "Grease the gate" });
});

it("replaces nothing of a request that was posted another way", () => {
  const { changed, conflicts } = followMessage(SECOND, { ...FIRST, bugs: "" }, undefined);
  expect([changed, conflicts]).toEqual([{ bugs: "3,7" }, ["summary"]]);
});

it("sees no change in what the server does to a text", () => {
  const message = textsOf(`${"Long. ".repeat(60)}\n\nOne\ntwo`);
  const server = { ...message, summary: "Long. ".repeat(50).trim(), description: "One\r\ntwo" };
  expect(followMessage(message, server, undefined)).toMatchObject({ conflicts: [] });
});
