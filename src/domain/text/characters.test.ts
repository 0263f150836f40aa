import fc from "fast-check";
import { expect, test } from "vitest";
import { changedWords } from "../diff/words.ts";
import { characterEnd, characterStart, cutText, initialsOf, splitWords } from "./characters.ts";

const CHARACTERS = [
  "🇩🇪",
  "🇩🇰",
  "👩‍💻",
  "👩‍🔬",
  "👍🏽",
  "👍",
  "1️⃣",
  "e\u0301",
  "한".normalize("NFD"),
  "कि",
  "漢",
  "a",
  " ",
  "(",
];
const characters = fc.array(fc.constantFrom(...CHARACTERS), { maxLength: 12 });
const boundaries = (list) => [0, ...list.map((_, at) => list.slice(0, at + 1).join("").length)];

test("an offset moves to the nearest end of its character, and a cut keeps all that fits", () => {
  fc.assert(
    fc.property(characters, (list) => {
      const [text, ends] = [list.join(""), boundaries(list)];
      for (let offset = 0; offset <= text.length; offset++) {
        const start = ends.findLast((end) => end <= offset);
        expect(characterStart(text, offset)).toBe(start);
        expect(characterEnd(text, offset)).toBe(ends.find((end) => end >= offset));
        expect(cutText(text, offset)).toBe(text.slice(0, start));
      }
    }),
    { seed: 1 },
  );
});

test("words and the marks on changed words hold whole characters", () => {
  fc.assert(
    fc.property(characters, characters, characters, (shared, removed, added) => {
      const sides = { old: [...shared, ...removed], new: [...shared, ...added] };
      const words = splitWords(sides.old.join(""));
      expect(words.join("")).toBe(sides.old.join(""));
      expect(boundaries(sides.old)).toEqual(expect.arrayContaining(boundaries(words)));
      const marks = changedWords(sides.old.join(""), sides.new.join(""));
      for (const side of ["old", "new"]) {
        const offsets = marks[side].flatMap(({ start, end }) => [start, end]);
        expect(boundaries(sides[side])).toEqual(expect.arrayContaining(offsets));
      }
    }),
    { seed: 2 },
  );
});

test("a changed flag is marked whole", () => {
  expect(changedWords("flag = 🇩🇪", "flag = 🇩🇰").new).toEqual([{ start: 7, end: 11 }]);
});

test.each([
  ["ann.lee-smith", "al"],
  ["E\u0301mile Zola", "E\u0301Z"],
  ["🇩🇪 👩‍💻team", "🇩🇪👩‍💻"],
  ["किरण शिंदे", "किशिं"],
  ["한글".normalize("NFD"), "한".normalize("NFD")],
  ["", ""],
])("the initials of %j", (name, initials) => {
  expect(initialsOf(name)).toBe(initials);
});
