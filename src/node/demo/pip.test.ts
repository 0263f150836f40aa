import { expect, test } from "vitest";
import { describeProgress } from "./pip.ts";

const DOWNLOADS = [
  "Looking in links: wheels",
  "Collecting ReviewBoard==8.1",
  "  Downloading reviewboard-8.1-py3-none-any.whl (14.1 MB)",
  "Processing ./wheels/waitress-3.0.2-py3-none-any.whl",
];

test("pip's output becomes a count of downloads, and then of installed packages", () => {
  expect(describeProgress(DOWNLOADS, 0)).toBe("Downloading packages: 2 so far");
  const installing = [...DOWNLOADS, "Installing collected packages: waitress, Django, ReviewBoard"];
  expect(describeProgress(installing, 1)).toBe("Installing packages: 1 of 3");
});
