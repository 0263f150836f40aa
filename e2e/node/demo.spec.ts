import { existsSync } from "node:fs";
import { mkdir, readFile, symlink, writeFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { whenServing } from "../support/commands.ts";
import {
  Api,
  test as base,
  expect,
  expectAccessible,
  findOnPath,
  type Run,
  type RunningApp,
} from "../support/index.ts";

/** Adds `cache`: a cache folder of the test's own, where Review Board is installed and nothing else. */
const test = base.extend<{ cache: string }>({
  async cache({ home, rb }, use) {
    const cache = join(home, ".cache/slipway");
    const venv = dirname(dirname(rb.handle.python));
    await mkdir(cache, { recursive: true });
    await symlink(venv, join(cache, basename(venv)));
    await use(cache);
  },
});

function whenItSays(run: Run, text: string) {
  let said = "";
  run.stderr.on("data", (chunk) => {
    said += chunk;
  });
  return expect.poll(() => said, { timeout: 60_000, intervals: [50] }).toContain(text);
}

/** As a terminal does it: to the whole process group. */
async function pressCtrlC(run: Run) {
  process.kill(-run.pid, "SIGINT");
  return await run;
}

function asAnn({ url }: RunningApp) {
  return new Api(new URL("/_rb/", url).href, { authorization: `Basic ${btoa("ann:demo")}` });
}

async function count(api: Api, path: string, query = {}) {
  return (await api.get(path, { "counts-only": 1, ...query })).count;
}

async function firstCommentedLine(api: Api, requestId: number, name: string) {
  const list = `review-requests/${requestId}/diffs/1/files/`;
  const file = (await api.get(list)).files.find(({ dest_file }) => dest_file === name);
  const [comment] = (await api.get(`${list}${file.id}/diff-comments/`)).diff_comments;
  const headers = { accept: "application/vnd.reviewboard.org.diff.data+json" };
  const { diff_data } = await (await api.fetch(`${list}${file.id}/`, { headers })).json();
  return diff_data.chunks.flatMap(({ lines }) => lines).find(([row]) => row === comment.first_line)[5];
}

test("the demo, from an interrupted first start to --reset", async ({
  baseURL,
  cache,
  run,
  slipway,
  page,
}) => {
  test.slow();
  const demo = (...args: string[]) =>
    slipway(["demo", "--no-open", "--port", "0", ...args], { detached: true });
  const leftovers = async () =>
    (await run("ps", ["-A", "-ww", "-o", "args="])).stdout.split("\n").filter((line) => line.includes(cache));
  const workTree = join(cache, "demo/tidewater");
  let app: RunningApp;

  await test.step("Ctrl-C while it writes the sample data leaves no process", async () => {
    const first = demo();
    await expect.poll(() => existsSync(join(cache, "demo/origin.git")), { timeout: 60_000 }).toBe(true);
    expect(await leftovers()).not.toEqual([]);
    expect(await pressCtrlC(first)).toMatchObject({
      exitCode: 130,
      stderr: expect.stringContaining("safe to run"),
    });
    expect(await leftovers()).toEqual([]);
  });

  await test.step("the next start finishes the job, and steps around a busy port", async () => {
    app = await whenServing(demo("--port", new URL(baseURL).port));
    expect(new URL(app.url).port).not.toBe(new URL(baseURL).port);
    expect(app.output()).toContain("ann, with the password demo");
    expect(await demo()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("already running") });
  });

  await test.step("the sample data has a team, and requests in every state", async () => {
    const api = asAnn(app);
    expect([await count(api, "users/"), await count(api, "groups/")]).toEqual([5, 2]);
    const { review_requests: all } = await api.get("review-requests/", { status: "all", "max-results": 200 });
    expect(all.length).toBeGreaterThanOrEqual(150);
    expect(new Set(all.map((each) => (each.public ? each.status : "draft")))).toEqual(
      new Set(["draft", "pending", "submitted", "discarded"]),
    );

    const { id } = all.find(({ summary }) => summary.startsWith("Stop two skippers"));
    expect(await firstCommentedLine(api, id, "src/booking/bookings.ts")).toBe("  } catch {");

    const design = all.find(({ summary }) => summary.startsWith("Design review"));
    const { file_attachments } = await api.get(design.links.file_attachments.href);
    expect(file_attachments.map(({ filename, revision }) => `${filename} ${revision}`).sort()).toEqual([
      "berth-pass.md 1",
      "berth-pass.md 2",
      "berth-pass.png 1",
      "berth-pass.png 2",
      "quayside-trial.pdf 1",
    ]);
  });

  await test.step("Ann can sign in, and post the work tree's branch", async () => {
    await page.goto(new URL("/login", app.url).href);
    const accounts = page.getByRole("group", { name: "Sample accounts" });
    await expect(accounts.getByRole("button")).toHaveText(["ann", "bob", "mei", "omar", "zoe"]);
    await expectAccessible(page);
    await accounts.getByRole("button", { name: "Sign in as ann" }).click();
    await expect(page.getByText("Stop two skippers from booking the same berth").first()).toBeVisible();
    await page.goto("about:blank");

    const posted = await slipway(
      ["post", "--username", "ann", "--password", "demo", "--target-groups", "core", "-p"],
      { cwd: workTree },
    );
    expect(posted).toMatchObject({ exitCode: 0 });
  });

  const isPosted = async () => {
    const { review_requests } = await asAnn(app).get("review-requests/", { "from-user": "ann" });
    return review_requests.some(({ summary }) => summary === "Tell spring tides from neaps");
  };

  await test.step("Ctrl-C leaves no process, and a second start keeps the data and the address", async () => {
    const settings = await readFile(join(workTree, ".reviewboardrc"), "utf8");
    expect((await pressCtrlC(app.process)).exitCode).toBe(0);
    expect(await leftovers()).toEqual([]);

    app = await whenServing(demo());
    expect(app.output()).not.toContain("Writing the sample data");
    expect(await isPosted()).toBe(true);
    expect(await readFile(join(workTree, ".reviewboardrc"), "utf8")).toBe(settings);
  });

  await test.step("even a kill leaves no process, and --reset starts over", async () => {
    app.process.kill("SIGKILL");
    await expect.poll(leftovers).toEqual([]);

    app = await whenServing(demo("--reset"));
    expect(await isPosted()).toBe(false);
  });
});

test("outside the demo, the sign-in page offers no accounts", async ({ page }) => {
  await page.goto("/login");
  await expect(page.getByLabel("Username")).toBeVisible();
  await expect(page.getByRole("group", { name: "Sample accounts" })).toHaveCount(0);
});

test("data from another version is left alone", async ({ cache, slipway }) => {
  await mkdir(join(cache, "demo"));
  await writeFile(join(cache, "demo/demo.json"), '{"format": 2}');

  expect(await slipway(["demo"])).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("--reset") });
  expect(await readFile(join(cache, "demo/demo.json"), "utf8")).toBe('{"format": 2}');
});

test("an interrupted installation is not mistaken for a whole one", async ({ home, rb, slipway }) => {
  const venv = join(home, ".cache/slipway/reviewboard-8.1");
  // With no index, pip fails at once: this shows that it was run again, without the minute that it takes.
  const env = { SLIPWAY_PYTHON: rb.handle.python, PIP_NO_INDEX: "1", PIP_FIND_LINKS: undefined };
  const first = slipway(["demo"], { env, detached: true });
  await whenItSays(first, "Installing Review Board 8.1");
  await expect.poll(() => existsSync(join(venv, "bin/python")), { intervals: [20] }).toBe(true);
  expect((await pressCtrlC(first)).exitCode).toBe(130);
  await writeFile(join(venv, "half-written"), "");

  const second = await slipway(["demo"], { env });
  expect(second).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/Installing.*No matching distribution/s),
  });
  expect(existsSync(join(venv, "half-written"))).toBe(false);
});

test("without a usable Python it says so, and how to use an existing server", async ({ home, slipway }) => {
  const env = { PATH: home, SLIPWAY_PYTHON: undefined };
  const none = await slipway(["demo"], { env });
  expect(none.exitCode).toBe(1);
  expect(none.stderr).toMatch(/needs Python 3\.9 to 3\.13\. None was found.*slipway open --server/s);

  await writeFile(join(home, "python3"), "#!/bin/sh\necho 3.11 ensurepip\n", { mode: 0o755 });
  await writeFile(join(home, "python"), "#!/bin/sh\necho 2.7\n", { mode: 0o755 });
  expect((await slipway(["demo"], { env })).stderr).toMatch(
    /python3 lacks ensurepip.*python3-venv.*python is version 2\.7/,
  );
});

test("a missing program is named", async ({ cache, slipway }) => {
  await symlink(findOnPath("git"), join(cache, "git"));
  expect((await slipway(["demo"], { env: { PATH: cache } })).stderr).toContain("needs the program `patch`");
});
