import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isHarmless } from "./agreement.ts";
import { expandWords, shellScript, showExpansion } from "./expand.ts";

test.each([
  ["post -p", ["a", "b c"], ["post", "-p", "a", "b c"]],
  ["post -r $2 $1", ["a", "b"], ["post", "-r", "b", "a"]],
  ["post --parent=$1^ $2", ["a"], ["post", "--parent=a^"]],
  ["post $* -p", ["a", "$1"], ["post", "a", "$1", "-p"]],
  [`post --summary "two words" -m='it is' ""`, [], ["post", "--summary", "two words", "-m=it is", ""]],
  ["post -I src\\a.c", [], ["post", "-I", "src\\a.c"]],
])("the alias %s with %j", (text, args, words) => {
  expect(expandWords(text, args)).toEqual(words);
});

test("a quote that is not closed is an error", () => {
  expect(() => expandWords('post -m "oops', [])).toThrow("not closed");
});

test("a shell alias gets its arguments whole, wherever they are placed, and as its dry run shows", () => {
  const argument = fc
    .array(fc.constantFrom(..."a '\"$`\\;*(", "$(echo x)", "$1"), { maxLength: 6 })
    .map((parts) => parts.join(""));
  fc.assert(
    fc.property(argument, argument, (a, b) => {
      const expected = {
        "!printf '[%s]'": `[${a}][${b}]`,
        "!printf '[%s]' $* end": `[${a}][${b}][end]`,
        "!printf '[%s]' $2 \"<$1>\" '<$1>' $3": `[${b}][<${a}>][<${a}>]`,
      };
      for (const [text, output] of Object.entries(expected)) {
        expect(String(execFileSync("sh", ["-c", shellScript(text, [a, b]), "name", a, b]))).toBe(output);
        expect(String(execFileSync("sh", ["-c", showExpansion(text, [a, b])]))).toBe(output);
      }
    }),
    { seed: 1, numRuns: 20 },
  );
});

test.each([
  "post -up --target-groups=core",
  "land --dest main --push -r $1",
  "status --all --format '%(id)s'",
])("a clone's alias runs unasked: %s", (text) => expect(isHarmless(text)).toBe(true));

test.each([
  "!true",
  "post --server reviews.example.org",
  "post --ser=reviews.example.org",
  "post $9--server reviews.example.org",
  "post '--description-file' secret.txt",
  "post --disable-ssl-verification",
  "land -r https://reviews.example.org/r/1/",
  "land -r https:$9//reviews.example.org/$9r/1/",
  "attach 1 secret.txt",
  "alias --allow other",
  "other-alias",
])("a clone's alias needs agreement: %s", (text) => expect(isHarmless(text)).toBe(false));
