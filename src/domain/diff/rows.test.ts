import { expect, test } from "vitest";
import { enclosingDefinition } from "./enclosing.ts";
import { joinRows, locate } from "./rowLocation.ts";
import { fileRows, gapExpansions } from "./rows.ts";
import { changedFile, numbered } from "./testing.ts";
import { fillGaps } from "./wholeFile.ts";

const OPTIONS = { layout: "split", hideWhitespace: false, folded: false, revealed: [], annotations: [] };
const rowsOf = (file, options) => fileRows(file, { ...OPTIONS, ...options });
const draw = (file, options) =>
  rowsOf(file, options)
    .slice(1, -1)
    .map((row) => (row.type === "gap" ? `[${row.from}-${row.to}]` : row.id))
    .join(" ");

const AFTER = numbered(70, { 10: ["ten", "and more"], 50: [] });
const FILE = changedFile(numbered(70), AFTER);
const WHOLE = fillGaps(FILE, { new: AFTER });
const SECOND = "47:48 48:49 49:50 50: 51:51 52:52 53:53";

test("rows pair the sides, or list them in turn", () => {
  expect(draw(FILE)).toBe(`[1-6] 7:7 8:8 9:9 10:10 :11 11:12 12:13 13:14 [15-47] ${SECOND} [54-Infinity]`);
  expect(draw(FILE, { layout: "unified" })).toContain("9:9 10: :10 :11 11:12");
});

test("learning the whole file moves nothing", () => {
  expect(draw(WHOLE)).toBe(draw(FILE).replace("Infinity", "70"));
});

test("a gap expands by steps from either end, or whole", () => {
  const steps = gapExpansions(rowsOf(WHOLE).find((row) => row.from === 15));
  expect(draw(WHOLE, { revealed: [steps.down] })).toContain("33:34 [35-47]");
  expect(draw(WHOLE, { revealed: [steps.up] })).toContain("[15-27] 27:28");
  expect(draw(WHOLE, { revealed: [steps.all] }).match(/\[/g)).toHaveLength(2);
});

test("commented lines never fold, and an annotation with no lines goes to the head", () => {
  const annotations = [
    { id: "here", range: { side: "old", first: 30, last: 31 } },
    { id: "lost" },
    { id: "past", range: { side: "new", first: 99, last: 99 } },
  ];
  expect(draw(WHOLE, { annotations })).toMatch(
    /^lost past \[1-6\].* \[15-27\] 27:28 .* 31:32 here 32:33 .* \[36-47\]/,
  );
});

test("an edited line faces the line that it became", () => {
  const file = changedFile(["total = a + b"], ["# add them", "check()", "total = a + c"]);
  expect(draw(file)).toBe(":1 :2 1:3");
});

test("whitespace changes hide on request, and the real one stays", () => {
  const file = changedFile(numbered(40), numbered(40, { 5: "  line 5", 29: ["if x:", "  line 29"] }));
  expect(draw(file, { hideWhitespace: true })).toBe(
    "[1-25] 26:26 27:27 28:28 :29 29:30 30:31 31:32 [33-Infinity]",
  );
  const only = changedFile(["a b"], ["a  b"]);
  expect(draw(only, { hideWhitespace: true })).toMatch(/^Only whitespace changed/);
});

test("a spot is found in either layout, and a hidden one gives the nearest row", () => {
  for (const layout of ["split", "unified"]) {
    const list = joinRows([rowsOf(FILE, { layout })]);
    const at = (side, line) => locate(list, { file: FILE.key, side, line });
    expect(list.rows[at("old", 50).index].id).toBe("50:");
    expect([list.rows[at("new", 30).index].id, at("new", 30).exact]).toEqual(["gap 15", false]);
  }
});

test.each([
  [
    [
      "class Gate:",
      "    def oil(",
      "        self,",
      "    ):",
      "        def inner(): pass",
      "        if x:",
      "            here",
    ],
    "def oil(",
  ],
  [["static int oil(struct gate *g) {", "  while (x) {", "    here"], "static int oil(struct gate *g) {"],
  [["def done():", "    pass", "", "here = 1"], ""],
])("the enclosing definition of %j", (lines, expected) => {
  const [hunk] = changedFile([], lines).hunks;
  expect(enclosingDefinition(hunk, lines.length - 1)).toBe(expected);
});
