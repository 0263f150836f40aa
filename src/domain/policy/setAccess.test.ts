import fc from "fast-check";
import { expect, test } from "vitest";
import { METHODS } from "./catalogue.ts";
import { checkPolicy } from "./check.ts";
import { allows } from "./decide.ts";
import { formatPolicy, policyText } from "./format.ts";
import { readPolicy } from "./policy.ts";
import { samplePolicies } from "./samplePolicies.ts";
import { setAccess } from "./setAccess.ts";

const TARGETS = [
  { resource: "*" },
  { resource: "group" },
  { resource: "user" },
  { resource: "user", item: "3" },
];
const validPolicies = samplePolicies(["group", "user"], ["3"]).filter((text) => !!checkPolicy(text).policy);

test("the first rule is written in the standard layout, and taking it back leaves {}", () => {
  const text = setAccess("{}\n", { resource: "user" }, "PUT", false);
  expect(text).toBe(policyText({ resources: { user: { "*": { block: ["PUT"] } } } }));
  expect(setAccess(text, { resource: "user" }, "PUT", true)).toBe("{}\n");
});

test("an edit follows its neighbours' layout and leaves the rest alone", () => {
  const text = '{"resources":{\n\t"*" :{"allow":[\n\t\t"GET"\n\t],   "block":["*"]}\n}}';
  expect(setAccess(text, { resource: "*" }, "PUT", true)).toBe(text.replace('"GET"', '"GET",\n\t\t"PUT"'));
  expect(setAccess(text, { resource: "user" }, "PUT", true)).toBe(
    text.replace('["*"]}', '["*"]},\n\t"user": {\n\t\t"*": { "allow": ["PUT"] }\n\t}'),
  );
});

test("an edit changes the one decision, and no other but those that inherit it", () => {
  fc.assert(
    fc.property(
      validPolicies,
      fc.constantFrom(...TARGETS),
      fc.constantFrom(...METHODS),
      (text, target, method) => {
        const before = readPolicy(text);
        const wanted = !allows(before, target, method);
        const after = checkPolicy(setAccess(text, target, method, wanted)).policy;
        if (!after) throw new Error("The edit made the policy invalid.");
        expect(allows(after, target, method)).toBe(wanted);
        for (const other of TARGETS) {
          const inherits = target.resource === "*" || (other.resource === target.resource && !target.item);
          const untouched = METHODS.filter((each) => each !== method || !(other === target || inherits));
          for (const each of untouched) expect(allows(after, other, each)).toBe(allows(before, other, each));
        }
      },
    ),
    { seed: 7, numRuns: 300 },
  );
});

test("formatting changes only the space between tokens, once", () => {
  const tokens = (text: string) => text.match(/"(?:[^"\\]|\\.)*"|\S/g);
  fc.assert(
    fc.property(validPolicies, (text) => {
      const formatted = formatPolicy(text);
      expect(tokens(formatted)).toEqual(tokens(text));
      expect(formatPolicy(formatted)).toBe(formatted);
    }),
    { seed: 7, numRuns: 200 },
  );
});
