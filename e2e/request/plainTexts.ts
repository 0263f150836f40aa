import fc from "fast-check";

// Test data, shared by the unit test and the one against the real server.

export const TRICKY_TEXTS = [
  "Run:\n\n    indented line\n\tand a tab",
  "a_b_c and _x_ and __y__ and *z*",
  "<h1>big</h1> <https://example.com> <me@example.com> &amp; &#42;",
  "1. x\n2) y\n- z\n+ w\n> q\n# h\n#12",
  "~~y~~ H~2~O :tada: :+1: :white_check_mark: :100:",
  "a | b\n--- | ---\n1 | 2",
  "C:\\dir\\*.txt \\\\host\\ \\` trailing\\\nnext",
  "Title\n=====\n\n***\n\n```\ncode\n```\n`span` [a](b) ![c](d)\n\n[e]: http://example.com",
];

const PIECES = [
  ..."\\`*_{}[]()<>#+-.!~|:&=;@/ \n",
  "\n\n",
  "    ",
  "\t",
  "a",
  "é",
  "1",
  "amp",
  "tada",
  "nbsp",
  "http://",
  "```",
  "---",
];

export const plainTexts: fc.Arbitrary<string> = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 24, size: "max" })
  .map((pieces) => pieces.join(""));
