import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { whenServing } from "../support/commands.ts";
import { expect } from "../support/index.ts";
import { pretendBrowser } from "../support/pretendBrowser.ts";
import { raw, test } from "./rawHttp.ts";

test("the page is strict and never cached; its hashed files are compressed and kept", async ({ baseURL }) => {
  const page = await raw(baseURL, "/r/42/diff/1-2/");
  expect(page.headers["cache-control"]).toBe("no-cache");
  expect(page.headers["content-security-policy"]).toMatch(
    /^default-src 'none'; script-src 'self';.*frame-ancestors 'none'/,
  );

  const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page.body)[1], baseURL));
  expect(script.headers.get("content-encoding")).toBe("gzip");
  expect(script.headers.get("cache-control")).toContain("immutable");
  expect(await script.text()).toContain("import");

  expect((await raw(baseURL, "/assets/gone-12345678.js")).status).toBe(404);
  expect((await raw(baseURL, "/../node/main.js")).body).toBe(page.body);
  expect((await raw(baseURL, "/_bridge/anything", { method: "POST" })).status).toBe(404);
});

test("a Local Site under /rb/ works by changing the host, and outlives a restart", async ({
  page,
  signIn,
  startApp,
  startServer,
}) => {
  const server = await startServer({ settings: { SITE_ROOT: "/rb/" } });
  const site = await server.localSite();
  const ann = await site.user("ann");
  const request = await site.request(ann, { summary: "Mend the gate", reviewers: [ann] });
  const attachment = await request.attach("note.txt", "hinge", "text/plain");
  const path = new URL(site.url).pathname;

  const app = await startApp(["serve", "--server", `${site.url.replace("http://", "")}r/42/`]);
  expect(new URL(app.url).pathname).toBe(path);
  expect((await raw(app.url, "/")).headers.location).toBe(path);
  expect((await raw(app.url, "/rb/s/other/r/1/?a=b")).headers.location).toBe(`${server.url}s/other/r/1/?a=b`);
  expect((await raw(app.url, "/_rb/rb/api/")).status).toBe(404);

  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}r/${request.id}/`);
  await expect(page.getByRole("heading", { name: "Mend the gate" })).toBeVisible();
  await expect(page.locator('meta[name="slipway-site"]')).toHaveAttribute("content", site.url);
  await page.goto("about:blank");

  const download = new URL(`/_rb${new URL(attachment.absolute_url).pathname}`, app.url).href;
  await server.halt();
  const down = await page.request.post(new URL(`/_rb${path}api/review-requests/`, app.url).href, {
    data: "x",
  });
  expect(down.status()).toBe(502);
  expect((await down.json()).err.msg).toContain(`Cannot reach Review Board at ${site.url}`);
  await server.resume();
  expect(await (await page.request.get(download)).text()).toBe("hinge");
});

test("a stop lets the call under way finish", async ({ tap, startApp }) => {
  const app = await startApp(["serve", "--server", tap.url]);
  await expect.poll(() => tap.seen.length).toBe(1);
  tap.before = async () => {
    app.process.kill("SIGTERM");
    await expect(() => expect(raw(app.url, "/_health")).rejects.toThrow()).toPass();
  };

  expect((await raw(app.url, "/_rb/api/")).status).toBe(200);
  expect((await app.process).exitCode).toBe(0);
});

test("an address that is not Review Board gets a warning", async ({ rb, startApp }) => {
  const app = await startApp(["serve", "--server", `${rb.url}wiki/`]);
  await expect.poll(app.output).toContain(`Warning: ${rb.url}wiki/ does not look like Review Board`);
});

test("a mistake on the command line is named", async ({ rb, baseURL, slipway }) => {
  const mistakes: [string[], string][] = [
    [["serve"], "--server"],
    [["serve", "--server", "ftp://127.0.0.1/"], "must look like https://"],
    [["serve", "--server", rb.url, "--port", "eighty"], "A port is a number"],
    [["serve", "--server", rb.url, "--port", new URL(baseURL).port], "is in use"],
    [[], "Give --server URL"],
    [["srve"], "Did you mean serve?"],
  ];
  for (const [args, message] of mistakes) {
    expect(await slipway(args), args.join(" ")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(message),
    });
  }
});

test("a reader that leaves early is no error", async ({ slipway }) => {
  const help = slipway(["--help"]);
  help.stdout.destroy();
  expect(await help).toMatchObject({ exitCode: 0, stderr: "" });
});

test("open finds the server in .reviewboardrc, and starts a browser on the work tree's address", async ({
  rb,
  home,
  slipway,
}) => {
  test.skip(process.platform !== "linux", "only xdg-open takes its browser from a setting");
  const repository = await rb.gitRepository({ ".reviewboardrc": `REVIEWBOARD_URL = "${rb.url}"\n` });
  const cwd = join(repository.workTree, "deep/inside");
  await mkdir(cwd, { recursive: true });
  const { env, opened } = await pretendBrowser(home);
  const app = await whenServing(slipway(["--port", "0"], { cwd, env }));

  expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/#.{32}/);
  expect((await raw(app.url, "/")).body).toContain(`content="${rb.url}"`);
  await expect.poll(opened).toBe(app.url);
});
