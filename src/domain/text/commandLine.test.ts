import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { commandLine } from "./commandLine.ts";

test("a shell reads back the same words", () => {
  const words = ["a b", "it's", "$(echo x)", "`y`", "*", "~", "", "a;b", "line\nbreak", "--dest=main", "é"];
  const printed = execFileSync("sh", ["-c", commandLine(["printf", "%s\\0", ...words])], {
    encoding: "utf8",
  });
  expect(printed.split("\0").slice(0, -1)).toEqual(words);
});
