import { execFileSync } from "node:child_process";
import { devNull, tmpdir } from "node:os";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldsFromMessage } from "./commitMessage.ts";
import { splitTrailers, withParagraph } from "./trailers.ts";

const STAMP = "Reviewed at https://reviews.example.com/r/1/";

function trailersByGit(message) {
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull };
  return String(
    execFileSync("git", ["interpret-trailers", "--parse"], { input: `${message}\n`, env, cwd: tmpdir() }),
  );
}

test("Git finds the same trailers after a paragraph is added, which is otherwise last", () => {
  const line = fc.constantFrom(
    ...[
      "",
      "",
      "Some prose.",
      "Two words: no",
      "  continued",
      "# note",
      "Signed-off-by: Ann <a@example.com>",
    ],
    ...["Co-authored-by: Bob <b@example.com>", "Fixes : 12", "(cherry picked from commit abc1234)"],
  );
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 6 }), (lines) => {
    const message = `fix: the gate\n\n${lines.join("\n")}`;
    const before = trailersByGit(message);
    expect(trailersByGit(withParagraph(message, STAMP))).toBe(before);
    if (!message.includes("cherry")) expect(splitTrailers(message).trailers === "").toBe(before === "");
  });
  fc.assert(property, { seed: 16, numRuns: 100 });
}, 30_000);

test("a subject is no trailer, and a stamp leaves the guessed fields as they were", () => {
  expect(withParagraph("fix: the gate\n", STAMP)).toBe(`fix: the gate\n\n${STAMP}`);
  const message = "Fix the gate\n\nIt stuck.\n\nSigned-off-by: Ann";
  expect(withParagraph(message, STAMP)).toBe(`Fix the gate\n\nIt stuck.\n\n${STAMP}\n\nSigned-off-by: Ann`);
  expect(fieldsFromMessage(withParagraph(message, STAMP))).toEqual(fieldsFromMessage(message));
});
