// Random policies for the property tests in this folder, and for the tests that compare this code with the
// real server.

import fc from "fast-check";
import { METHODS } from "./catalogue.ts";

/** JSON text, built as text so that keys can repeat. */
function objectOf(
  entries: fc.Arbitrary<[string, string]>,
  minLength: number,
  maxLength: number,
): fc.Arbitrary<string> {
  return fc
    .tuple(fc.array(entries, { minLength, maxLength }), fc.constantFrom("", " ", "\n  ", "\n\t"))
    .map(
      ([pairs, gap]) => `{${gap}${pairs.map(([key, value]) => `"${key}": ${value}`).join(`,${gap}`)}${gap}}`,
    );
}

function mostly<T>(weight: number, usual: fc.Arbitrary<T>, ...odd: T[]): fc.Arbitrary<T> {
  return fc.oneof({ weight, arbitrary: usual }, { weight: 1, arbitrary: fc.constantFrom(...odd) });
}

const WRONG_VALUES = ["null", "[]", "{}", '"GET"', "3", "true", '["GET"]'];
const STRAY_TEXT = [",", "}", "]", '"', "'", "//", "/**/", "\\", "\t", "\u00a0", "\f", "\n", " ", "0", ""];

/** Generates policies for the given resources and items. Many are valid, and many have a typical mistake. */
export function samplePolicies(resources: string[], items: string[]): fc.Arbitrary<string> {
  const names = fc.constantFrom(...METHODS, "GET", "*", "*", "*").map((name) => `"${name}"`);
  const entry = mostly(
    8,
    names,
    '"get"',
    '"DELET"',
    '"GET, PUT"',
    '"PATCH"',
    '"\\u0047ET"',
    "1",
    "null",
    '["*"]',
  );
  const list = mostly(
    60,
    fc.array(entry, { maxLength: 3 }).map((entries) => `[${entries.join(", ")}]`),
    ...WRONG_VALUES,
  );
  const listName = mostly(20, fc.constantFrom("allow", "block"), "deny", "Allow", "__proto__");
  const section = mostly(60, objectOf(fc.tuple(listName, list), 1, 3), ...WRONG_VALUES);
  const item = mostly(2, fc.constant("*"), ...items, "allow", "");
  const resource = mostly(40, objectOf(fc.tuple(item, section), 0, 2), ...WRONG_VALUES);
  const id = mostly(30, fc.constantFrom(...resources), "repositories", "Review", "constructor", "3");
  const part = fc.oneof(fc.tuple(id, resource), fc.tuple(id, resource), fc.tuple(fc.constant("*"), section));
  const top = fc.tuple(
    mostly(25, fc.constant("resources"), "resource", "note"),
    mostly(40, objectOf(part, 1, 4), ...WRONG_VALUES),
  );
  const whole = mostly(
    40,
    fc.oneof({ weight: 6, arbitrary: objectOf(top, 1, 1) }, objectOf(top, 2, 2)),
    ...WRONG_VALUES,
  );
  const mistyped = fc
    .tuple(whole, fc.nat(), fc.constantFrom(...STRAY_TEXT), fc.nat(1))
    .map(([text, place, stray, dropped]) => {
      const at = place % (text.length + 1);
      return text.slice(0, at) + stray + text.slice(at + dropped);
    });
  return fc.oneof({ weight: 6, arbitrary: whole }, mistyped);
}
