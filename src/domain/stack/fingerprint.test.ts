import { expect, it } from "vitest";
import { FINGERPRINT_KEY, fingerprintOf, isSameChange, readFingerprint } from "./fingerprint.ts";

const TEXT =
  "diff --git a/a b/a\nindex 111..222 100644\n--- a/a\n+++ b/a\n@@ -4,2 +4,2 @@ f()\n near\n-old\n+new\n";
const BINARY = "diff --git a/p b/p\nindex 111..222 100644\nBinary files a/p and b/p differ\n";
const HG = `# HG changeset patch\n# Node ID 1\n${TEXT.replace(/index .*\n/, "")}`;
const moved = (patch: string): string => patch.replace("-4,2 +4,2 @@ f()", "-9,2 +9,2 @@ g()");
const of = (patch: string, parent = "parent") => fingerprintOf(new TextEncoder().encode(patch), parent);

it("a rebase leaves the change the same", () => {
  expect(isSameChange(of(TEXT), of(moved(TEXT).replace("111..222", "333..444"), "other"))).toBe(true);
  expect(isSameChange(of(HG), of(moved(HG).replace("ID 1", "ID 2"), "other"))).toBe(true);
  expect(isSameChange(of(BINARY), of(BINARY.replace("111", "333"), "other"))).toBe(true);
});

it.each([
  ["a line", TEXT, TEXT.replace("+new", "+newer")],
  ["white space", TEXT, TEXT.replace("+new", "+new ")],
  ["a line ending", TEXT, TEXT.replace("+new", "+new\r")],
  ["the context", TEXT, TEXT.replace("near", "far")],
  ["a mode", TEXT, TEXT.replace("index", "old mode 100644\nnew mode 100755\nindex")],
  ["a name", TEXT, TEXT.replaceAll("/a", "/c")],
  ["the place in the same file", TEXT, moved(TEXT)],
  ["the place on the same Mercurial commit", HG, moved(HG)],
  ["a binary file", BINARY, BINARY.replace("222", "333")],
])("%s makes it another", (_, before, after) => {
  expect(isSameChange(of(before), of(after))).toBe(false);
});

it("keeps the hashes that are stored on servers", () => {
  const stored = { version: 1, change: "g3leg24ryv", start: "5s6vpt45oo", lines: "1cxxcz4a5ub" };
  expect(readFingerprint({ [FINGERPRINT_KEY]: stored })).toEqual(of(TEXT));
  expect(readFingerprint({ [FINGERPRINT_KEY]: { ...stored, version: 2 } })).toBeUndefined();
});
