import fc from "fast-check";
import { expect, test } from "vitest";
import { formatCount } from "./plural.ts";

test("a count is grouped as Intl groups it in English", () => {
  fc.assert(
    fc.property(fc.integer(), (count) => void expect(formatCount(count)).toBe(count.toLocaleString("en"))),
    { seed: 1, examples: [[0], [999], [1000], [-1000]] },
  );
});
