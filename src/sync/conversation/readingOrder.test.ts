import { expect, test } from "vitest";
import { EMPTY_CONVERSATION, withComments, withOutline } from "../../domain/review/conversation.ts";
import { sampleReview } from "../../domain/review/testing.ts";
import { DAY } from "../../domain/time.ts";
import { readingOrder } from "./readingOrder.ts";

const sixty = Array.from({ length: 60 }, (_, index) => sampleReview(index + 1));

/** The numbers of the reviews in each page that is asked for. */
function pages(interest, reviews = sixty) {
  const next = readingOrder();
  const asked = [];
  let known = withOutline(EMPTY_CONVERSATION, reviews, { hasOutline: true });
  for (let step = next(known, interest); step; step = next(known, interest)) {
    if (step.read === "replies") continue;
    asked.push(step.reviews.map(({ id }) => id));
    const read = step.reviews.map(({ id }) => reviews[id - 1]);
    known = withComments(known, step.reviews, read);
  }
  return asked;
}

test("the linked review comes first, then what is new, then the rest, each once", () => {
  const answered = sixty.with(4, sampleReview(5, { replies: [sampleReview(99)] }));
  const asked = pages({ anchor: "review20", username: "ann", seenUntil: 59 * DAY }, answered);
  expect(asked.slice(0, 3)).toEqual([[20], [5, 60], [57, 58, 59]]);
  expect(asked.flat().sort((a, b) => a - b)).toEqual(sixty.map(({ id }) => id));
});

test("any linked comment is found within seven single reviews", () => {
  for (const { id } of sixty)
    expect(pages({ anchor: `gcomment${id * 10}` }).slice(0, 7)).toContainEqual([id]);
});

test("with nobody there, only the newest six are read", () => {
  expect(pages({ isAway: true })).toEqual([
    [58, 59, 60],
    [55, 56, 57],
  ]);
});
