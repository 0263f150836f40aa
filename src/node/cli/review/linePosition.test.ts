import { expect, test } from "vitest";
import { matchPath } from "./linePosition.ts";

const PATHS = ["a.c", "src/a.c", "src/gate.c", "src/floodgate.c", "one/b.c", "two/b.c"];

test.each([
  ["a.c", "a.c"],
  ["./src/a.c", "src/a.c"],
  ["gate.c", "src/gate.c"],
  ["odgate.c", "src/floodgate.c"],
])("%s means %s", (name, path) => expect(matchPath(PATHS, name)).toBe(path));

test("a name that fits no file, or several, is refused", () => {
  expect(() => matchPath(PATHS, "c.c")).toThrow("no file named");
  expect(() => matchPath(PATHS, "b.c")).toThrow("one/b.c, two/b.c");
});
