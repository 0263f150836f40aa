import { expect, test } from "vitest";
import { DAY } from "../time.ts";
import { settledOldReviews } from "./folding.ts";
import { sampleReview } from "./testing.ts";

const reviews = [1, 2, 3, 4, 5, 6].map((id) => sampleReview(id));

function folded(facts) {
  const all = {
    reviews,
    hasOutline: true,
    reader: { username: "ann" },
    revisedAt: 0,
    now: 100 * DAY,
    ...facts,
  };
  return settledOldReviews(all).map(({ id }) => id);
}

test("a review is old after a week or a revision, unless it is among the last three", () => {
  expect(folded({})).toEqual([1, 2, 3]);
  expect(folded({ now: 8.5 * DAY })).toEqual([1]);
  expect(folded({ now: 7 * DAY, revisedAt: 2.5 * DAY })).toEqual([1, 2]);
});

test("an unsettled issue, a recent reply or news keeps a review open", () => {
  const issue = (issue_status) => reviews.with(0, sampleReview(1, {}, { issue_opened: true, issue_status }));
  expect(folded({ reviews: issue("verifying-resolved") })).toEqual([2, 3]);
  expect(folded({ reviews: issue("dropped") })).toEqual([1, 2, 3]);
  expect(folded({ reviews: reviews.with(1, sampleReview(2, { replies: [sampleReview(99)] })) })).toEqual([
    1, 3,
  ]);
  expect(folded({ reader: { username: "ann", seenUntil: 2 * DAY } })).toEqual([1, 2]);
  expect(folded({ reader: { username: "bob", seenUntil: 2 * DAY } })).toEqual([1, 2, 3]);
});
