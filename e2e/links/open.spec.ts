import { readdir, stat, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "../support/index.ts";
import { pretendBrowser } from "../support/pretendBrowser.ts";

test("`open` starts a Slipway for a link, reuses it, and forgets one that was killed", async ({
  page,
  rb,
  home,
  slipway,
  startApp,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, { "a.txt": "old\n" }, { "a.txt": "new\n" });
  const review = await request.review(bob, { shipIt: true });
  const place = `r/${request.id}/#review${review.id}`;
  const app = await startApp(["open", rb.url + place], { cwd: request.repository.workTree });
  const { origin } = new URL(app.url);

  const { env, opened } = await pretendBrowser(home);
  expect(await slipway(["open", rb.url + place], { env })).toMatchObject({
    exitCode: 0,
    stdout: `${origin}/${place}`,
  });
  await expect.poll(opened).toBe(app.url);
  const connected = page.waitForResponse(/_bridge\/describe/);
  await page.goto(app.url);
  expect((await connected).status()).toBe(200);
  await expect(page).toHaveURL(`${origin}/${place}`);
  await expect(page.locator("[data-entry]:focus")).toContainText("Ship It");

  const account = ["--username", ann.username, "--password", ann.password];
  const update = [
    "post",
    "--server",
    rb.url,
    "-r",
    String(request.id),
    "--change-only",
    "--summary",
    "New",
    "--open",
  ];
  const posted = await slipway([...update, ...account], { env, cwd: request.repository.workTree });
  expect(posted.stdout, posted.stderr).toContain(`${rb.url}r/${request.id}/`);
  await expect.poll(opened).toMatch(new RegExp(`^${origin}/r/${request.id}/#bridge=[^&]+$`));

  const byNumber = ["open", String(request.id), "--no-open"];
  expect((await slipway(byNumber)).stdout).toBe(`${origin}/r/${request.id}/`);
  const list = join(home, ".cache/slipway/running.v1");
  const [file] = await readdir(list);
  expect((await stat(join(list, file))).mode & 0o777).toBe(0o600);

  app.process.kill("SIGKILL");
  await app.process;
  expect(await slipway(byNumber)).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("Which Review Board?"),
  });
  expect(await readdir(list)).toEqual([]);
});

test("with SLIPWAY_URL, commands print and take the team's addresses, and record the server's", async ({
  rb,
  home,
  baseURL,
  slipway,
  run,
}) => {
  const ann = await rb.user("ann");
  const repository = await rb.gitRepository({ "a.txt": "old\n" });
  await repository.commit({ "a.txt": "new\n" });
  const settings = {
    REVIEWBOARD_URL: rb.url,
    SLIPWAY_URL: baseURL,
    REPOSITORY: repository.name,
    USERNAME: ann.username,
    PASSWORD: ann.password,
  };
  const lines = Object.entries(settings).map(([name, value]) => `${name} = "${value}"\n`);
  await writeFile(join(home, ".reviewboardrc"), lines.join(""));
  const cwd = repository.workTree;

  const posted = await slipway(["post", "--stamp", "-p", "--target-people", ann.username, "HEAD"], { cwd });
  const id = /#(\d+) posted/.exec(posted.stdout)?.[1];
  const link = `${baseURL}r/${id}/`;
  expect(posted.stdout, posted.stderr).toContain(`\n${link}\n${link}diff/`);
  expect((await run("git", ["log", "-1"], { cwd })).stdout).toContain(`${rb.url}r/${id}/`);
  expect((await slipway(["open", `${rb.url}r/${id}/diff/`, "--no-open"])).stdout).toBe(`${link}diff/`);

  const landed = await slipway(["land", "-r", link, "--dest", "main", "--dry-run", "--json"], { cwd });
  expect(JSON.parse(landed.stdout).approval_failure, landed.stdout).toMatchObject({
    review_request_url: `${rb.url}r/${id}/`,
  });
});
