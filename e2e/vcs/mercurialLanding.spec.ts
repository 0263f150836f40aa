import { appendFile, chmod, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { test as base, expect, type Run, type TestUser } from "../support/index.ts";
import { AFTER, BEFORE, type Checkout, needs, picture } from "./checkout.ts";
import { Author } from "./posting.ts";
import { hgCommit, mercurial } from "./repositories.ts";

needs("hg");

interface Landing {
  origin: Checkout;
  work: Checkout;
  /** Posts from `work`, has it approved, and gives the request's number. */
  approved(...args: string[]): Promise<string>;
  land(where: Checkout, ...args: string[]): Run;
  user: TestUser;
  login: string[];
}

const FILES = { ...BEFORE, "dos.txt": "one\r\ntwo\r\n", "run.sh": "true\n", "logo.gif": picture() };

const test = base.extend<{ landing: Landing }>({
  async landing({ rb, home, slipway }, use) {
    const user = await rb.user("ann", { first_name: "Ann", last_name: "Sample" });
    const ann = new Author(rb, user);
    const { origin, work } = await mercurial(rb, home, FILES);
    await appendFile(join(home, ".hgrc"), "[ui]\nusername = Lander <lander@example.com>\n");
    await use({
      origin,
      work,
      user,
      login: ann.login,
      async approved(...args) {
        const { id } = await ann.post(slipway, work.path, args);
        await rb.admin.api.post(`review-requests/${id}/reviews/`, { ship_it: true, public: true });
        return String(id);
      },
      land: (where, ...args) => slipway(["land", ...ann.login, ...args], { cwd: where.path }),
    });
  },
});

/** Everything that a failed landing must leave alone. */
async function stateOf(work: Checkout): Promise<string> {
  const template = "{node} {phase} {bookmarks} {activebookmark} {ifcontains(rev, revset('.'), 'here')}\n";
  return (await Promise.all([work.run("log", "--template", template), work.run("status")])).join("\n");
}

async function succeeds(run: Run): Promise<string> {
  const { exitCode, stdout, stderr } = await run;
  expect(exitCode, `${stdout}\n${stderr}`).toBe(0);
  return `${stdout}\n${stderr}`;
}

async function fails(run: Run): Promise<string> {
  const { exitCode, stdout, stderr } = await run;
  expect(exitCode, `${stdout}\n${stderr}`).toBe(1);
  return String(stderr);
}

const show = (where: Checkout, revset: string, template: string) =>
  where.run("log", "--rev", revset, "--template", template);

test("merges a named branch as rbt does, pushes it and closes it", async ({ landing, rbt }) => {
  const { origin, work, approved, land, login } = landing;
  await work.run("branch", "topic");
  await hgCommit(work, { ...AFTER, "old.txt": null }, "Oil the gate\n\nIt squeaked.\n# Not a comment");
  const id = await approved();
  await work.run("clone", "--updaterev", "topic", ".", "../peer");
  const peer = work.at("../peer");
  await peer.write({ ".hg/hgrc": `[paths]\ndefault = ${origin.path}\n` });

  await succeeds(
    rbt(["land", ...login, "--dest", "default", "-r", id, "--local", "topic"], { cwd: peer.path }),
  );
  await succeeds(land(work, "--dest", "default", "--push"));

  const result = "{desc}\n{author}\n{branch}\n{p1node}";
  expect(await show(origin, "default", result)).toBe(await show(peer, "default", result));
  const change = ["diff", "--git", "--rev=0", "--rev=default"];
  expect(await origin.run(...change)).toBe(await peer.run(...change));
  expect(await show(work, ". or closed()", "{branch} {phase}\n")).toBe("default public\ntopic draft");
});

test("lands a stack of patches with its exact files and history, on what the remote has now", async ({
  landing,
}) => {
  const { origin, work, approved, land } = landing;
  await work.run("clone", origin.path, "../lander");
  const lander = work.at("../lander");
  await hgCommit(work, { ...AFTER, "dos.txt": "one\r\ntwo\r\nthree\r\n" }, "Oil the gate\n\nIt squeaked.");
  const first = await approved();
  await chmod(join(work.path, "run.sh"), 0o755);
  await hgCommit(work, { "logo.gif": picture(9) }, "Paint\n\nGreen.");
  await work.run("move", "old.txt", "moved.txt");
  await hgCommit(work, {}, "Tidy up");
  const second = await approved("--depends-on", first, "1::3");
  // Within the first patch's context, so that only a three-way merge gets past it.
  await hgCommit(
    origin,
    { "src/gate.c": `${BEFORE["src/gate.c"]}int latch;\n`, "new.txt": "new\n" },
    "Meanwhile",
  );

  const args = ["--dest", "default", "--recursive", "--push", "-r", second];
  await succeeds(land(lander, ...args));

  expect(await show(origin, "all()", "{desc|firstline} by {author|person}\n")).toBe(
    [
      "Start by Test Author",
      "Meanwhile by Test Author",
      "Oil the gate by Ann Sample",
      "Paint by Test Author",
      "Tidy up by Test Author",
    ].join("\n"),
  );
  await work.run("pull");
  expect(await work.run("status", "--rev=3", "--rev=tip")).toBe("M src/gate.c\nA new.txt");
  expect(await readFile(join(lander.path, "src/gate.c"), "utf8")).toBe(`${AFTER["src/gate.c"]}int latch;\n`);

  const landed = await stateOf(lander);
  await succeeds(land(lander, ...args));
  expect(await stateOf(lander)).toBe(landed);
});

test("leaves everything as it was when a landing cannot go through", async ({ landing }) => {
  const { origin, work, approved, land } = landing;
  await work.run("bookmark", "--inactive", "main");
  await work.run("bookmark", "topic");
  await hgCommit(work, AFTER, "Oil the gate\n\nIt squeaked.");
  const id = await approved();
  const settings = await readFile(join(work.path, ".hg/hgrc"), "utf8");
  const hook = (line: string) => work.write({ ".hg/hgrc": `${settings}\n[hooks]\n${line}\n` });
  const landTopic = () => land(work, "--dest", "main", "-r", id, "--local", "topic");
  async function refused(attempt: () => Promise<string>, reason: RegExp): Promise<void> {
    const before = await stateOf(work);
    expect(await attempt()).toMatch(reason);
    expect(await stateOf(work)).toBe(before);
  }

  await test.step("a commit hook refuses", async () => {
    await work.write({ ".hg/check.sh": "echo not today; exit 1\n" });
    await hook("pretxncommit = sh .hg/check.sh");
    await refused(() => fails(landTopic()), /not today/);
  });

  await test.step("it is killed, or interrupted", async () => {
    // The hook runs in the temporary clone. The name of its parent folder contains the ID of Slipway's process.
    const signal = (name: string) =>
      hook(`precommit = kill -${name} $(basename "$(dirname "$PWD")" | cut -d- -f3)`);
    await signal("KILL");
    await refused(async () => String((await landTopic()).signal), /SIGKILL/);
    await signal("INT");
    await refused(async () => String((await landTopic()).stderr), /interrupted/i);
  });

  await test.step("the repository refuses the result", async () => {
    await hook("pretxnclose = false");
    await refused(() => fails(landTopic()), /refused the landed commits/);
    await hook("");
  });

  await test.step("the branch has a commit that nobody reviewed", async () => {
    await hgCommit(work, { "old.txt": "slipped in\n" }, "One more thing");
    await refused(() => fails(landTopic()), /differs from the published diff.*\n {2}old.txt\n/);
  });

  await test.step("the patch conflicts", async () => {
    await work.run("update", "main");
    await hgCommit(work, { "src/gate.c": "int oil = 7;\nint hinge = 1;\n" }, "Other oil");
    await refused(
      () => fails(land(work, "--dest", "main", "-r", id)),
      /conflicts with "main" in:\n {2}src\/gate.c\n/,
    );
  });

  expect((await readdir(join(work.path, ".hg"))).filter((name) => name.startsWith("slipway"))).toEqual([]);
  expect(await show(origin, "all()", "{desc}")).toBe("Start");
});

test("keeps the bookmark when the push is rejected, and a second run finishes the squash", async ({
  landing,
}) => {
  const { origin, work, approved, land } = landing;
  await work.run("bookmark", "topic");
  await hgCommit(work, AFTER, "Oil the gate\n\nIt squeaked.");
  await hgCommit(work, { "old.txt": null }, "Tidy up");
  const args = ["--dest", "default", "--squash", "--push", "-r", await approved("-S"), "--local", "topic"];
  await origin.write({ ".hg/hgrc": "[hooks]\npretxnchangegroup = false\n" });

  expect(await fails(land(work, ...args))).toContain("The push to default failed");
  expect(await work.run("bookmarks", "--quiet")).toBe("topic");

  await origin.write({ ".hg/hgrc": "" });
  await succeeds(land(work, ...args));
  expect(await show(origin, "all()", "{desc|firstline}\n")).toBe("Start\nOil the gate");
  expect(await show(work, "all()", "{phase}{bookmarks} ")).toBe("public secret secret public ");
  expect(await work.run("status", "--rev=2")).toBe("");
});

test("the Land button merges a named branch, pushes it and closes the request", async ({
  landing,
  rb,
  startApp,
  signIn,
  page,
}) => {
  const { origin, work, approved, user } = landing;
  await work.run("branch", "topic");
  await hgCommit(work, AFTER, "Oil the gate");
  const id = await approved();
  const app = new URL((await startApp(["open", "--server", rb.url], { cwd: work.path })).url);
  await signIn(user, { app: app.origin });
  await page.goto(`${app.origin}/r/${id}/${app.hash}`);

  await page.getByRole("region", { name: "Landing" }).getByRole("button", { name: "Land" }).click();
  const dialog = page.getByRole("dialog", { name: `Land #${id}` });
  await expect(dialog.getByLabel("From")).toHaveValue("topic");
  await expect(dialog.getByLabel("Destination")).toHaveValue("default");
  await dialog.getByRole("button", { name: "Land and push" }).click();
  await expect(dialog).toContainText(`#${id} has landed on default`);
  expect(await show(origin, "default", "{desc}")).toContain(`Reviewed at ${rb.url}r/${id}/`);
  expect((await user.api.get(`review-requests/${id}/`)).review_request.status).toBe("submitted");
});

test("an excluded file lands with its branch, and is named", async ({ landing }) => {
  const { work, approved, land } = landing;
  await work.run("branch", "topic");
  await hgCommit(work, { "run.sh": "false\n", "deps.lock": "2\n" }, "Update the dependencies");
  const id = await approved("-X", "glob:*.lock");

  const dryRun = await succeeds(land(work, "--dest", "default", "-r", id, "--dry-run"));
  expect(dryRun).toMatch(/lacks files .*: deps\.lock\./);
  expect(await succeeds(land(work, "--dest", "default"))).toContain("land with the branch: deps.lock.");
  expect(await work.run("cat", "--rev=default", "deps.lock")).toBe("2");
});
