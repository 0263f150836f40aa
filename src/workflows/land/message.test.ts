import { expect, test } from "vitest";
import { fieldsFromMessage } from "../../domain/text/commitMessage.ts";
import { commitMessageFor, type MessageSource } from "./message.ts";

const request: MessageSource = {
  summary: "Mend the gate",
  description: "",
  description_text_type: "plain",
  testing_done: "",
  testing_done_text_type: "plain",
  bugs_closed: [],
  absolute_url: "https://reviews.example.com/r/1/",
};
const STAMP = "Reviewed at https://reviews.example.com/r/1/";

test("leaves out empty fields, and a summary that the description repeats", () => {
  expect(commitMessageFor(request)).toBe(`Mend the gate\n\n${STAMP}`);
  expect(commitMessageFor({ ...request, description: "Mend the gate" })).toBe(`Mend the gate\n\n${STAMP}`);
});

test("undoes escapes only in Markdown fields, and posts back as the same fields", () => {
  const message = commitMessageFor({
    ...request,
    description: "\\# One\r\nTwo \\*",
    description_text_type: "markdown",
    testing_done: "grep \\*",
    bugs_closed: ["1", "2"],
  });
  expect(fieldsFromMessage(message)).toEqual({
    summary: "Mend the gate",
    description: "# One\nTwo *",
    testingDone: "grep \\*",
    bugsClosed: "1, 2",
  });
});

const TRAILERS = "Signed-off-by: Ann <ann@example.com>\nCo-authored-by: Bob <bob@example.com>";

test.each([
  ["", ""],
  ["It stuck.\n\n", "It stuck.\n\n"],
  ["It stuck.\n\nTesting Done:\nUnit: passed\n\n", "It stuck.\n\nTesting Done:\nUnit: passed\n\n"],
  ["Why.\n\nTesting Done:\nRan it.\n", "Why.\n\nTesting Done:\nRan it.\n\n"],
  ["It stuck.\n\nBugs closed: 7\n\n", "It stuck.\n\nBugs closed: 7\n\n"],
])("trailers that were posted after %j stay last", (body, landed) => {
  const posted = fieldsFromMessage(`${request.summary}\n\n${body}${TRAILERS}`);
  const message = commitMessageFor({
    ...request,
    description: posted.description,
    testing_done: posted.testingDone ?? "",
    bugs_closed: posted.bugsClosed ? [posted.bugsClosed] : [],
  });
  expect(message).toBe(`${request.summary}\n\n${landed}${STAMP}\n\n${TRAILERS}`);
});
