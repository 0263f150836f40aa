import fc from "fast-check";
import { expect, it } from "vitest";
import { keepStacksTogether } from "./chain.ts";
import { hiddenMember, type Member, stackAround } from "./members.ts";

const row = (id: number, ...dependsOn: number[]) => ({ id, dependsOn });
const items = (rows: ReturnType<typeof row>[]) => rows.map((each) => ({ row: each }));

it("lists a stack at its newest request, bottom first, even if its middle is in another section", () => {
  const section = [row(9), row(2, 3), row(8, 70), row(4, 70), row(5)];
  const listed = keepStacksTogether(items(section), [...section, row(3, 5)]);
  expect(listed).toMatchObject([9, 5, 2, 8, 4].map((id) => ({ row: { id } })));
  expect(listed.map((item) => "continuesStack" in item)).toEqual([false, false, true, false, false]);
});

it("lists every request once, whatever depends on what", () => {
  fc.assert(
    fc.property(fc.array(fc.array(fc.nat(12), { maxLength: 2 }), { maxLength: 10 }), (links) => {
      const rows = links.map((dependsOn, id) => row(id, ...dependsOn));
      const ids = keepStacksTogether(items(rows), rows).map((item) => item.row.id);
      expect(ids.toSorted((a, b) => a - b)).toEqual(rows.map(({ id }) => id));
    }),
    { seed: 23 },
  );
});

const member = (id: number, below: number[], fields: Partial<Member> = {}): Member => ({
  ...hiddenMember(id),
  state: "waiting",
  below,
  ...fields,
});

it("shows what is under and over a request, without what has left the stack", () => {
  const current = member(3, [1], { above: [2, 4, 6, 7] });
  const others = [member(1, [8]), hiddenMember(8), member(2, [3], { state: "dropped" }), member(4, [5])];
  // 5 depends on 3 only in its draft, 6 no longer does in its own, and 9 is a sibling.
  const view = stackAround(current, [...others, member(5, [3]), member(6, []), member(9, [1])]);
  expect(view.members.map(({ id }) => id)).toEqual([8, 1, 3, 5, 4]);
  expect([view.down?.id, view.up?.id, view.missing]).toEqual([1, 5, [7]]);
});

it("shows each request of a circle once", () => {
  expect(stackAround(member(1, [2]), [member(2, [1])]).members.map(({ id }) => id)).toEqual([2, 1]);
});
