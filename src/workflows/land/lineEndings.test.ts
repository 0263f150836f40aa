import { createPatch } from "diff";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lineEndingVariants } from "./lineEndings.ts";

const results = (patch: string, original: string) =>
  [...lineEndingVariants(Buffer.from(patch), Buffer.from(original))].map(({ result }) =>
    Buffer.from(result).toString(),
  );

const text = (ending: fc.Arbitrary<string>) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.constantFrom("a", "b", "", "-- c", "++ d", "@@ -1 +1 @@", "\\ é"), ending), {
        maxLength: 25,
      }),
      fc.constantFrom("", "no newline"),
    )
    .map(([lines, last]) => lines.flat().join("") + last);

test("a patch that kept its line endings is first read as it is", () => {
  const mixed = text(fc.constantFrom("\n", "\r\n"));
  fc.assert(
    fc.property(mixed, mixed, fc.nat(3), (before, after, context) => {
      expect(results(createPatch("f", before, after, "", "", { context }), before)[0]).toBe(after);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a CRLF result is among the readings of a patch that lost its CRs", () => {
  fc.assert(
    fc.property(text(fc.constantFrom("\n", "\r\n")), text(fc.constant("\r\n")), (before, after) => {
      expect(results(createPatch("f", before, after).replaceAll("\r\n", "\n"), before)).toContain(after);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("a patch for another file has no reading", () => {
  expect(results(createPatch("f", "a\nb\n", "a\nc\n"), "a\nx\n")).toEqual([]);
  expect(results(createPatch("f", "a\nb\n", "a\nc\n"), "a\n")).toEqual([]);
});
