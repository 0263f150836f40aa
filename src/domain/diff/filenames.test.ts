import { execFileSync } from "node:child_process";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesMatching, matchesPattern } from "./filenames.ts";

test("patterns match as they do in Python, which the server uses", () => {
  const text = (...parts) => fc.string({ unit: fc.constantFrom(...parts), maxLength: 4 });
  const pattern = text("a", "/", "*", "*", "?", "[a-c]", "[!a]", "[", "]", "!");
  const cases = fc.sample(fc.tuple(text("a", "b", "A", "/", "[", "]"), pattern), { seed: 1, numRuns: 2000 });
  const script =
    "import fnmatch, json, sys; print(json.dumps([fnmatch.fnmatchcase(*each) for each in json.load(sys.stdin)]))";
  const answers = JSON.parse(`${execFileSync("python3", ["-c", script], { input: JSON.stringify(cases) })}`);
  expect(answers).toContain(true);
  expect(cases.filter((each, at) => matchesPattern(...each) !== answers[at])).toEqual([]);
});

test("a file matches any pattern, by either name, with or without the base directory", () => {
  const files = [
    { path: "src/a.py", oldPath: "src/a.py" },
    { path: "new.c", oldPath: "old.c" },
  ];
  expect(filesMatching(files, " *.py,, old.c")).toEqual(files);
  expect(filesMatching(files, "/trunk/src/*", "/trunk")).toEqual([files[0]]);
  expect(filesMatching(files, "a.py")).toEqual([]);
});
