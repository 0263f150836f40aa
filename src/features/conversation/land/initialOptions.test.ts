import { expect, test } from "vitest";
import type { LandWorkTree } from "../../../queries/land/landing.ts";
import { initialOptions } from "./initialOptions.ts";

const request = { id: 1, branch: "", depends_on: [], extra_data: { local_branch: "topic" } };
const branches = ["topic", "master", "origin/release"].map((name) => ({ name, remote: name.includes("/") }));
const workTree = (settings = {}) => ({ branches, settings }) as LandWorkTree;

test.each([
  ["", {}, "master"],
  ["release", {}, "release"],
  ["topic", {}, "master"],
  ["some day", {}, "master"],
  ["release", { destination: "develop" }, "develop"],
])("with the Branch field %j and settings %j, lands on %s", (branch, settings, destination) => {
  expect(initialOptions({ ...request, branch }, true, workTree(settings)).destination).toBe(destination);
});

test("takes a local branch, and closes, only for the request's owner", () => {
  expect(initialOptions(request, true, workTree())).toMatchObject({ source: "topic", close: true });
  expect(initialOptions(request, false, workTree())).toMatchObject({ source: undefined, close: false });
  expect(initialOptions(request, true, workTree({ push: false }))).toMatchObject({
    push: false,
    close: false,
  });
});
