import { readFile } from "node:fs/promises";
import * as library from "../../src/api/index.ts";
import { expect, test } from "../support/index.ts";
import { runWithLibrary } from "./library.ts";

test("the guide's examples run, and print what their comments say", async ({ rb, run, home }) => {
  const guide = await readFile(new URL("../../docs/library.md", import.meta.url), "utf8");
  const program = [...guide.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code).join("\n");
  const promised = [...program.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  expect(promised.length).toBeGreaterThan(5);

  const env = { REVIEWBOARD_URL: rb.url, REVIEWBOARD_API_TOKEN: await (await rb.user("ann")).token() };
  const { stdout, stderr } = await runWithLibrary(run, home, program, env);
  expect([stdout.trim().split("\n"), stderr]).toEqual([promised, ""]);
});

test("the generated reference has every export, and the methods of a resource", async () => {
  const reference = await readFile(new URL("../../dist/api/reference.md", import.meta.url), "utf8");
  const headings = reference.match(/(?<=^### ).*/gm);
  expect(headings).toEqual(expect.arrayContaining([...Object.keys(library), "Endpoint", "ReviewRequest"]));
  expect(reference).toMatch(/Creates the resource.*\n +save\(/);
  expect(headings).not.toContain("Connection");
});
