import fc from "fast-check";
import { expect, test } from "vitest";
import { excludeMatcher, patternForPath } from "./exclude.ts";

test.each([
  ["*.lock", "", "deep/yarn.lock", true],
  ["*.lock", "src/", "yarn.lock", false],
  ["/*.lock", "src/", "yarn.lock", true],
  ["../docs/?.md", "src/", "docs/a.md", true],
  ["a.txt", "[id]/", "[id]/a.txt", true],
  ["file[!0-4].c", "", "file7.c", true],
  ["file[!0-4].c", "", "file3.c", false],
  ["vendor/", "", "vendor/a.js", true],
  ["vendor", "", "vendored.js", false],
  ["a.c", "", "abc", false],
])("%s from %j on %s is %s", (pattern, folder, path, isExcluded) => {
  expect(excludeMatcher([pattern], folder)(path)).toBe(isExcluded);
});

test("a file's own pattern matches it and no other", () => {
  const name = fc.string({ unit: fc.constantFrom(..."a*?[]!^\\-+(é"), minLength: 1 });
  const property = fc.property(name, name, (path, other) => {
    const isExcluded = excludeMatcher([patternForPath(path)], "");
    expect([isExcluded(path), isExcluded(other)]).toEqual([true, other === path]);
  });
  fc.assert(property, { seed: 1 });
});
