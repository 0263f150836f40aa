import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { number, open, write } from "../diff/viewer.ts";
import { reviewAChange } from "../mainJob.ts";
import { raw } from "../node/rawHttp.ts";
import { expectBatchIsGuarded } from "../support/batchGuard.ts";
import { expect } from "../support/index.ts";
import { test } from "./exported.ts";

const PICTURE = '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>';

test("the built files alone, under a sub-path, do the main job", async ({ page, rb, exported }) => {
  const { app, site } = await exported(rb, ["--path", "/tools/review"]);
  expect(app).toBe(`${site}tools/review/`);
  const requested: string[] = [];
  page.on("request", (request) => requested.push(request.url()));

  await reviewAChange(page, rb, app);

  expect(requested.filter((url) => url.startsWith("http") && !url.startsWith(app))).toEqual([]);
});

test("a wrong password never opens the browser's own box, and other clients keep their challenge", async ({
  page,
  rb,
  exported,
}) => {
  const { app, site } = await exported(rb);
  await page.goto(`${app}login`);
  await page.getByLabel("Username").fill((await rb.user()).username);
  await page.getByLabel("Password").fill("wrong");
  const refusal = page.waitForResponse((response) => response.status() === 401);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();

  expect(await (await refusal).allHeaders()).not.toHaveProperty("www-authenticate");
  await expect(page.getByRole("alert")).toHaveText("The username or password is not correct.");
  const direct = await raw(site, "/api/review-requests/", { method: "POST" });
  expect(direct.headers["www-authenticate"]).toContain("Basic");
});

test("the configuration keeps the proxy's rules", async ({ rb, exported }) => {
  const { app, site } = await exported(rb);
  const ann = await rb.user("ann");
  const { origin } = new URL(site);
  const request = await rb.request(ann);

  const page = await raw(app, "/slipway/r/42/diff/1-2/");
  expect(page.headers).toMatchObject({ "cache-control": "no-cache", "content-type": "text/html" });
  expect(page.headers["content-security-policy"]).toContain(`default-src 'none'; script-src ${app}assets/;`);
  const script = await fetch(new URL(/src="([^"]+\.js)"/.exec(page.body)[1], app));
  expect(Object.fromEntries(script.headers)).toMatchObject({
    "content-encoding": "gzip",
    "cache-control": expect.stringContaining("immutable"),
  });
  expect((await raw(app, "/slipway")).headers.location).toBe("/slipway/");

  const reviews = `/slipway/_rb/api/${request.path}reviews/`;
  const cases: [string, string, Record<string, string>, number][] = [
    ["GET", "/slipway/assets/gone-12345678.js", {}, 404],
    ["GET", "/slipway/", { host: "elsewhere.example" }, 403],
    ["GET", reviews, { host: "elsewhere.example" }, 403],
    ["GET", "/slipway/_rb/admin/", {}, 404],
    ["GET", "/slipway/_rb/api/..%2fadmin/", {}, 404],
    ["POST", `/slipway/_rb/r/${request.id}/file/1/download/`, {}, 404],
    ["POST", reviews, { origin: "http://127.0.0.1:1" }, 403],
    ["POST", reviews, { origin: "null" }, 403],
    ["POST", reviews, { "sec-fetch-site": "same-site" }, 403],
    // 201 also shows that none of the refused calls made the draft.
    ["POST", reviews, { origin, "sec-fetch-site": "same-origin" }, 201],
  ];
  for (const [method, path, headers, status] of cases) {
    const reply = await raw(app, path, { method, headers: { ...ann.api.headers, ...headers } });
    expect(reply.status, `${method} ${path} ${JSON.stringify(headers)}`).toBe(status);
  }
  const draft = await raw(app, `${reviews}draft/`, { headers: ann.api.headers });
  expect(draft.headers.location).toMatch(new RegExp(`^${reviews}\\d+/`));
  await expectBatchIsGuarded(rb, app, "/slipway/_rb");
});

for (const source of ["the upstream", "a folder"]) {
  test(`uploads from ${source} show in the app, and run at no address`, async ({ page, rb, exported }) => {
    const media = source === "a folder" ? ["--media", join(rb.handle.folder, "htdocs/media")] : [];
    const { app, site } = await exported(rb, media);
    const request = await rb.request(await rb.user("ann"));
    await request.attach("dot.svg", PICTURE, "image/svg+xml");
    const html = "<!doctype html><title>still</title><script>document.title = 'ran'</script>";
    const { absolute_url } = await request.attach("page.html", html, "text/html");

    await page.goto(`${app}r/${request.id}/`);
    await page.getByRole("img", { name: "dot.svg" }).scrollIntoViewIfNeeded();
    await expect(page.getByRole("img", { name: "dot.svg" })).toHaveJSProperty("naturalWidth", 7);

    const path = new URL((await fetch(absolute_url)).url).pathname.slice(1);
    for (const address of [site + path, `${app}_rb/${path}`]) {
      await page.goto(address);
      expect(await page.title(), address).toBe("still");
    }
    expect((await raw(app, `/slipway/assets/..%2f..%2f${path}`)).status).toBe(404);
  });
}

test("an interdiff takes a comment, and an upgrade keeps the old files", async ({
  page,
  rb,
  home,
  exported,
  slipway,
}) => {
  const { app, site } = await exported(rb);
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, { "a.txt": "one\n" }, { "a.txt": "two\n" });
  await request.repository.commit({ "a.txt": "three\n" });
  await request.addRevision();
  await page.request.get(`${site}api/session/`, { headers: bob.api.headers });

  await open(page, `${app}r/${request.id}/diff/1-2/`);
  const rows = page.waitForResponse(/\/slipway\/_rb\/r\/\d+\/diff\/1-2\/fragment\//);
  await number(page, 1).click();
  await write(page, "Why three?");
  expect((await rows).status()).toBe(200);

  const older = join(home, "web files/www/slipway/assets/older-12345678.js");
  await writeFile(older, "kept");
  expect(await slipway(["export", "web files", "--server", site])).toMatchObject({ exitCode: 0 });
  expect(await readFile(older, "utf8")).toBe("kept");
});
