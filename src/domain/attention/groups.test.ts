import { expect, test } from "vitest";
import { groupEvidence } from "./groups.ts";

const row = (id, groups, people = []) => ({ id, author: "bob", groups, people });

test("a request that comes through one group proves it, and explains others in that group", () => {
  const evidence = groupEvidence([row(1, ["zeta"]), row(2, ["alpha", "zeta"])], [], "ann");
  expect(evidence).toEqual({ certain: new Set(["zeta"]), doubtful: [] });
});

test("several groups, a star or being named prove none", () => {
  const starred = row(2, ["web"]);
  const incoming = [row(1, ["alpha", "zeta"]), starred, row(3, ["docs"], ["ann"])];
  expect(groupEvidence(incoming, [starred], "ann")).toEqual({
    certain: new Set(),
    doubtful: ["alpha", "zeta", "web"],
  });
});
