import { expect, test } from "vitest";
import { rankRequests } from "./matchRequest.ts";

const request = (id, fields) => ({
  id,
  url: `https://rb/r/${id}/`,
  summary: `Other ${id}`,
  description: "",
  commitId: null,
  ...fields,
});
const GATE = { summary: "Mend the gate", description: "It squeaked." };
const message = "Mend the gate\n\nIt squeaked.";

test("is sure by the commit, then by a stamp, then by the text", () => {
  const requests = [request(1, GATE), request(2), request(3, { commitId: "abc" })];
  const stamped = `${message}\n\nReviewed at https://rb/r/2/`;
  const clues = [{ message: stamped, commitId: "abc" }, { message: stamped }, { message }];
  expect(clues.map((clue) => rankRequests(requests, clue).sure.id)).toEqual([3, 2, 1]);
});

test("asks when two fit, or when none quite does", () => {
  expect(rankRequests([request(1, GATE), request(2, GATE)], { message }).sure).toBeUndefined();
  expect(rankRequests([request(1, { summary: "" })], {}).sure).toBeUndefined();
  const requests = [request(1), request(2, { summary: "Mend a gate" }), request(3, { localBranch: "topic" })];
  expect(rankRequests(requests, { message, branch: "topic" }).likely.map(({ id }) => id)).toEqual([3, 2, 1]);
});
