import { expect, test } from "vitest";
import type { LandPlace } from "../../queries/land/landing.ts";
import { initialOptions } from "./initialOptions.ts";

const request = { id: 1, branch: "", depends_on: [], extra_data: { local_branch: "topic" } };
const branches = ["topic", "master", "origin/release"].map((name) => ({ name, remote: name.includes("/") }));
const place = (settings = {}) => ({ branches, settings }) as LandPlace;

test.each([
  ["", {}, "master"],
  ["release", {}, "release"],
  ["topic", {}, "master"],
  ["some day", {}, "master"],
  ["release", { destination: "develop" }, "develop"],
])("with the Branch field %j and settings %j, lands on %s", (branch, settings, destination) => {
  expect(initialOptions({ ...request, branch }, true, place(settings)).destination).toBe(destination);
});

test("takes a local branch, and closes, only for the request's owner", () => {
  expect(initialOptions(request, true, place())).toMatchObject({ source: "topic", close: true });
  expect(initialOptions(request, false, place())).toMatchObject({ source: undefined, close: false });
  expect(initialOptions(request, true, place({ push: false }))).toMatchObject({ push: false, close: false });
});
