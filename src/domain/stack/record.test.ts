import { expect, it } from "vitest";
import { readStackRecord } from "./record.ts";

const V1 = {
  version: 1,
  stack: "12-34",
  branch: "topic",
  base: "b",
  commit: "c",
  subject: "s",
  authored: "a",
  change: "d",
  files: ["f"],
  below: 7,
  message: { summary: ["s"], description: ["t", "u"], testingDone: ["v"], bugs: ["v"] },
  dropped: false,
};

it("reads a record of version 1, and no other", () => {
  expect(readStackRecord({ slipway_stack: V1 })).toEqual(V1);
  for (const other of [undefined, null, "text", { ...V1, version: 2 }])
    expect(readStackRecord({ slipway_stack: other })).toBeUndefined();
});

it("reads a damaged record as knowing nothing", () => {
  const damaged = { version: 1, commit: 5, files: "f", below: "x", message: null };
  expect(readStackRecord({ slipway_stack: damaged })).toMatchObject({ commit: "", files: [], below: 0 });
});
