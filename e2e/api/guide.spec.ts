import { readFile } from "node:fs/promises";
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
