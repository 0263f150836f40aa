import { readdir, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { whenServing } from "../support/commands.ts";
import { Api, expect, test } from "../support/index.ts";

const LOG = [
  '192.0.2.1 - - [02/Mar/2026:09:00:00 +0000] "GET /api/ HTTP/1.1" 200 512',
  '192.0.2.1 - - [02/Mar/2026:09:00:01 +0000] "GET /api/groups/?q=a HTTP/1.1" 200 512',
  '192.0.2.2 - - [02/Mar/2026:09:00:02 +0000] "DELETE /api/groups/core/ HTTP/1.1" 204 0',
  "192.0.2.2 - - [02/Mar/2026:09:0",
].join("\n");

test("the stand-in passes a Local Site's calls on, shows them, and keeps no secret and no body", async ({
  rb,
  slipway,
  home,
}) => {
  const site = await rb.localSite();
  const ann = await site.user("ann");
  const secret = await ann.token();
  const standIn = await whenServing(
    slipway(["policy", "learn", "--server", site.url, "-o", "policy.json", "--save-calls", "calls.txt"]),
  );
  const api = new Api(standIn.url, { authorization: `token ${secret}` });

  const { links } = (await api.post("review-requests/?private=query", {})).review_request;
  expect(links.draft.href).toBe(`${standIn.url}api/review-requests/1/draft/`);
  await expect.poll(standIn.output).toMatch(/POST +\/s\/\S+\/api\/review-requests\/ 201 +review_request/);
  const description = `Privé: ${site.url}api/`;
  expect((await api.post(links.draft.href, { _method: "PUT", description })).draft.description).toBe(
    description,
  );
  expect((await api.fetch(links.draft.href, { method: "DELETE" })).status).toBe(204);
  const fromPage = await api.fetch("groups/", {
    headers: { "sec-fetch-site": "cross-site" },
    redirect: "manual",
  });
  expect([fromPage.status, fromPage.headers.get("location")]).toEqual([303, `${site.url}api/groups/`]);
  standIn.process.kill("SIGINT");
  expect(await standIn.process).toMatchObject({ exitCode: 0, stdout: "" });

  expect((await readdir(home)).sort()).toEqual(["calls.txt", "policy.json"]);
  const [calls, policy] = await Promise.all(
    ["calls.txt", "policy.json"].map((name) => readFile(join(home, name), "utf8")),
  );
  expect(JSON.parse(policy).resources).toEqual({
    "*": { block: ["*"] },
    root: { "*": { allow: ["GET", "HEAD", "OPTIONS"] } },
    review_request: { "*": { allow: ["GET", "HEAD", "OPTIONS", "POST"] } },
    review_request_draft: { "*": { allow: ["PUT", "DELETE"] } },
  });
  expect(standIn.output() + calls).not.toMatch(new RegExp(`${secret}|priv`, "i"));
  const checked = await slipway(["policy", "check", "policy.json", "--calls", "calls.txt", "--strict"]);
  expect([checked.exitCode, checked.stdout.split("\n").at(-1)]).toEqual([
    0,
    "0 of 3 calls refused, 0 grants unused.",
  ]);
});

test("check --calls fails for a refused call and for no calls, and with --strict for what is unused or unreadable", async ({
  slipway,
  home,
}) => {
  await writeFile(join(home, "access.log.gz"), gzipSync(LOG));
  const input =
    '{"resources": {"*": {"block": ["*"]}, "root": {"*": {"allow": ["*"]}}, "server_info": {"*": {"allow": ["*"]}}, "group": {"*": {"allow": ["GET", "HEAD", "OPTIONS"]}}}}';
  const check = (...args: string[]) =>
    slipway(["policy", "check", "-", "--calls", "access.log.gz", ...args], { input });
  const runs = await Promise.all([
    check(),
    check("--client", "192.0.2.1", "--json"),
    check("--client", "192.0.2.1", "--strict"),
    check("--client", "192.0.2"),
    check("--calls", "gone.log"),
    slipway(["policy", "learn"]),
  ]);
  const [all, one, , nobody, gone] = runs;
  expect(runs.map(({ exitCode }) => exitCode)).toEqual([1, 0, 1, 1, 1, 2]);
  expect(all.stdout.split("\n")).toEqual([
    "<stdin>: valid.",
    'refused: DELETE /api/groups/{}/ (1 call). Blocked by "*" in resources.*.block.',
    "unused: GET on server_info.",
    "warning: 1 line could not be read: access.log.gz:4.",
    "1 of 3 calls refused, 1 grant unused.",
  ]);
  expect(JSON.parse(one.stdout).calls).toEqual({
    count: 2,
    ignored: 0,
    refused: [],
    unused: [{ method: "GET", resource: "server_info" }],
    unreadable: { count: 1, places: ["access.log.gz:4"] },
  });
  expect(nobody.stderr).toContain('The busiest clients are "192.0.2.1" and "192.0.2.2".');
  expect(gone.stderr).toContain("Could not read gone.log. There is no such file.");
});
