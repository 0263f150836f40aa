import { existsSync } from "node:fs";
import { open, readFile, symlink, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { Json } from "../support/index.ts";
import { test as base, expect } from "./support.ts";

type Ask = (intent: string, input?: object, headers?: Record<string, string>) => Promise<Json>;

/** `ask` calls the bridge as its page would, but for the headers given. Fetch would not let us set Host. */
const test = base.extend<{ ask: Ask }>({
  async ask({ startApp, repository, ann: _ }, use) {
    const { origin, hash } = new URL((await startApp(["open"], { cwd: repository.workTree })).url);
    const own = { origin, "x-slipway-bridge": hash.split("=")[1] };
    await use(
      (intent, input = {}, headers = {}) =>
        new Promise((resolve, reject) => {
          const call = request(`${origin}/_bridge/${intent}`, {
            method: "POST",
            headers: { ...own, ...headers },
          });
          call.on("response", async (reply) =>
            resolve({ status: reply.statusCode, ...JSON.parse(await text(reply)) }),
          );
          call.on("error", reject).end(JSON.stringify(input));
        }),
    );
  },
});

test("refuses a wrong secret, origin or host, and shows no password", async ({ ask, ann }) => {
  expect((await ask("describe")).result.branch).toBe("topic");
  const wrong: Record<string, string>[] = [
    { "x-slipway-bridge": "guess" },
    { "x-slipway-bridge": "" },
    { origin: "http://other.example" },
    { origin: "null" },
    { host: "other.example", origin: "http://other.example" },
  ];
  for (const headers of wrong) {
    const reply = await ask("describe", {}, headers);
    expect([reply.status >= 400, reply.result], JSON.stringify(headers)).toEqual([true, undefined]);
  }
  expect((await ask("constructor")).status).toBe(404);
  expect(JSON.stringify(await ask("postDefaults"))).not.toContain(ann.password);
});

test("refuses a branch or a path dressed as an option", async ({ ask, home, repository }) => {
  const option = `--output=${join(home, "written")}`;
  const head = await repository.git("rev-parse", "HEAD");
  const asked: [string, object][] = [
    ["resolve", { branch: option }],
    ["resolve", { parent: option }],
    ["resolve", { revisions: [option] }],
    ["commits", { base: head, tip: option }],
    ["diff", { range: { base: option, tip: head } }],
    ["diff", { range: { base: head, tip: head }, include: [option] }],
    ["readFile", { path: "gate.txt", revision: option, maxBytes: 1 }],
  ];
  for (const [intent, input] of asked) expect((await ask(intent, input)).error).toContain("is not a valid");
  expect(existsSync(join(home, "written"))).toBe(false);
});

test("a suggestion reaches no file outside the work tree, nor Git's own", async ({ ask, repository }) => {
  const outside = join(repository.workTree, "../outside.txt");
  await writeFile(outside, "[core]\n");
  await symlink(outside, join(repository.workTree, "link.txt"));
  for (const path of ["../outside.txt", outside, "link.txt", ".git/config"]) {
    const reply = await ask("applySuggestion", {
      path,
      line: 1,
      original: ["[core]"],
      replacement: ["changed"],
    });
    expect(reply.error).toContain("is not a file of this work tree");
  }
  expect(await readFile(outside, "utf8")).toBe("[core]\n");
});

test("runs one change at a time", async ({ ask, run, repository }) => {
  const apply = (path: string) =>
    ask("applySuggestion", { path, line: 1, original: ["dry"], replacement: ["oiled"] });
  // A hook that reads a pipe holds the first change open until its other end is closed.
  await run("mkfifo", ["pipe"], { cwd: repository.workTree });
  await writeFile(join(repository.workTree, ".git/hooks/pre-push"), "#!/bin/sh\ncat pipe\n", { mode: 0o755 });
  const first = ask("push", { destination: "main" });
  const pipe = await open(join(repository.workTree, "pipe"), "w");
  expect((await apply("src/hinge.txt")).error).toContain("Another change");
  await pipe.close();
  await first;
  expect((await apply("src/hinge.txt")).error).toBeUndefined();
  expect(await readFile(join(repository.workTree, "src/hinge.txt"), "utf8")).toBe("oiled\n");
});
