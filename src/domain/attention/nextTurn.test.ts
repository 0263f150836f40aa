import { expect, test } from "vitest";
import { nextTurn } from "./nextTurn.ts";

test("moving on visits every request before any comes round again", () => {
  const visited = [8];
  for (let step = 0; step < 5; step++) visited.push(nextTurn([9, 8, 7], visited));
  expect(visited).toEqual([8, 9, 7, 8, 9, 7]);
});

test("the current request is never the next", () => {
  expect([nextTurn([8], [8]), nextTurn([], [8]), nextTurn([9], [9, 8])]).toEqual([undefined, undefined, 9]);
});
