// One review, for the journeys that do it in different browsers and with different kinds of input.

import { expect } from "playwright/test";
import type { TestServer } from "./testServer.ts";

const settings = Array.from({ length: 12 }, (_, n) => `setting_${n + 1} = ${n + 1}\n`).join("");

/**
 * Bob is asked to review a change. Cat has asked about line 12 of gate.py, whose lines 13 to 15 are new or
 * changed, and line 15 is too long for any screen.
 */
export async function sampleReview(rb: TestServer) {
  const [ann, bob, cat] = await Promise.all([rb.user("ann"), rb.user("bob"), rb.user("cat")]);
  const change = await rb.change(
    ann,
    { "gate.py": `${settings}oil = 0\n` },
    { "gate.py": `${settings}oil = 1\nswing()\nhinges = [${"hinge, ".repeat(20)}"last hinge"]\n` },
    {
      summary: "Mend the gate, which has squeaked ever since the winter and wakes the neighbours",
      reviewers: [bob],
      fields: { description: "It **squeaks**.", description_text_type: "markdown" },
    },
  );
  const question = await change.review(cat, {
    comments: [{ file: "gate.py", line: 12, text: "Is this still used?" }],
  });

  /** Expects Bob's Ship It, his comment on lines 13 and 14, and his reply to Cat, all as Ann sees them. */
  async function expectPublished(comment: string, reply: string): Promise<void> {
    const expand = { expand: "diff_comments" };
    const { reviews } = await ann.api.get(`${change.path}reviews/`, expand);
    const { replies } = await ann.api.get(`${question.path}replies/`, expand);
    const links = { user: { title: bob.username } };
    expect(reviews.slice(1)).toMatchObject([
      { links, ship_it: true, diff_comments: [{ text: comment, first_line: 13, num_lines: 2 }] },
    ]);
    expect(replies).toMatchObject([{ links, diff_comments: [{ text: reply }] }]);
  }

  return { bob, change, expectPublished };
}
