import fc from "fast-check";
import { expect, test } from "vitest";
import { compareTexts } from "./compare.ts";
import { lineChanges } from "./excerpt.ts";

/** Each changed line, with its marks in brackets and what alone changed in it. */
function marked(before, after) {
  return [...lineChanges(compareTexts(before, after))].map(([{ kind, text }, { ranges, only }]) => {
    const shown = ranges.reduceRight(
      (rest, { start, end }) => `${rest.slice(0, start)}[${rest.slice(start, end)}]${rest.slice(end)}`,
      text,
    );
    return `${kind === "added" ? "+" : "-"}${shown}${only ? ` (${only})` : ""}`;
  });
}

test("lines that were only indented say so, even when they are not side by side", () => {
  expect(marked(["  oil()", "  shut()", "  gone = 1"], ["  if ready:", "    oil()", "    shut()"])).toEqual([
    "-  oil() (indentation)",
    "-  shut() (indentation)",
    "-  gone = 1",
    "+  if ready:",
    "+  [  ]oil() (indentation)",
    "+  [  ]shut() (indentation)",
  ]);
  expect(marked(["\t}"], ["  }"])).toEqual(["-[\t]} (indentation)", "+[  ]} (indentation)"]);
});

test("any other change of whitespace is an ordinary change", () => {
  expect(marked(["oil(a)"], ["  oil(a) "])).toEqual(["-oil(a)", "+[  ]oil(a)[ ]"]);
  expect(marked([" "], ["  "])).toEqual(["-[ ]", "+[  ]"]);
});

test("a re-wrapped comment marks only its new words", () => {
  expect(
    marked(
      ["/** Oil the hinge before the gate is shut. */"],
      ["/**", " * Oil the rusty hinge before", " * the gate is shut.", " */"],
    ).slice(2, 4),
  ).toEqual(["+ * Oil the [rusty] hinge before", "+ * the gate is shut. (wrapping)"]);
});

test("neither commenting out nor editing line by line is re-wrapping", () => {
  expect(marked(["oil the hinge", "and shut it"], ["# oil the", "# hinge and shut it"]).join()).not.toContain(
    "(wrapping)",
  );
  expect(marked(["a = oil(1)", "b = oil(2)"], ["a = oil(3)", "b  = oil(2)"])).toEqual([
    "-a = oil([1])",
    "-b[ ]= oil(2)",
    "+a = oil([3])",
    "+b[  ]= oil(2)",
  ]);
});

test("whatever the widths and the comment marker, only the replaced word is marked", () => {
  const wrap = (words, width, marker) =>
    Array.from(
      { length: Math.ceil(words.length / width) },
      (_, row) => marker + words.slice(row * width, (row + 1) * width).join(" "),
    );
  fc.assert(
    fc.property(
      fc.integer({ min: 4, max: 8 }),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(39),
      fc.constantFrom("", "# ", "  // ", " * ", "-- ", "> "),
      (width, wider, at, marker) => {
        const words = Array.from({ length: 40 }, (_, index) => `word${index}`);
        const lines = marked(wrap(words, width, marker), wrap(words.with(at, "new"), width + wider, marker));
        expect(lines.join().match(/\[.*?\]/g)).toEqual([`[word${at}]`, "[new]"]);
      },
    ),
    { seed: 1 },
  );
});
