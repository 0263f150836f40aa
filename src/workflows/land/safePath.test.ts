import { expect, test } from "vitest";
import { isSafePath } from "./safePath.ts";

test.each(["a.txt", ".gitignore", ".github/ci.yml", "a..b/..c", "x.git/y", "é/a b:c", ".hgignore"])(
  "allows %j",
  (path) => {
    expect(isSafePath(path)).toBe(true);
  },
);

test.each([
  ...["", "/etc/passwd", "../a", "a/../../b", "a\\..\\b", "C:\\a", "c:/a", "\\\\host\\a", "a\0b"],
  ...[
    ".git",
    ".git/config",
    "sub/.GIT/hooks/x",
    ".git ./x",
    "GIT~1/x",
    ".git::$INDEX_ALLOCATION/x",
    ".g\u200cit/x",
    ".hg/hgrc",
  ],
])("refuses %j", (path) => {
  expect(isSafePath(path)).toBe(false);
});
