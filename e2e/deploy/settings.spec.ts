/** Sites that are set up otherwise than the demo: their domain, their media and their way of signing in. */
import { readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { mergeTests } from "playwright/test";
import { test as landing } from "../land/project.ts";
import { test as posting, relayTo, requestsOf } from "../post/support.ts";
import { expect, type Page, PNG } from "../support/index.ts";
import { type OwnServer, startServer } from "../support/startServer.ts";
import { test as exporting } from "./exported.ts";

const test = mergeTests(landing, posting, exporting);

// One server for the file, whose settings each test changes.
test.describe.configure({ mode: "default" });
let server: OwnServer;
test.beforeAll(async () => {
  server = await startServer({ siteconfig: { site_media_url: "/rbmedia/" } });
});
test.afterAll(() => server.stop());

function configure(domain: string, mediaUrl: string): Promise<unknown> {
  return server.python(
    `
    from django.contrib.sites.models import Site
    from django.core.files.storage import default_storage
    from djblets.siteconfig.models import SiteConfiguration
    from reviewboard.admin.siteconfig import load_site_config
    Site.objects.update(domain=args["domain"])
    Site.objects.clear_cache()
    siteconfig = SiteConfiguration.objects.get_current()
    siteconfig.set("site_media_url", args["mediaUrl"])
    siteconfig.save()
    load_site_config()
    default_storage.base_url = args["mediaUrl"]`,
    { domain, mediaUrl },
  );
}

async function expectPicture(page: Page): Promise<void> {
  const picture = page.getByRole("img", { name: "logo.png, after" });
  await expect
    .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
}

for (const where of ["under /rbmedia/", "on another origin"]) {
  test(`a site with another domain and its media ${where} shows and lands binary files`, async ({
    project: create,
    listen,
    page,
    startApp,
    signIn,
    exported,
  }) => {
    const strayCalls: string[] = [];
    const oldDomain = createServer(({ url = "" }, response) => {
      strayCalls.push(url);
      response.writeHead(404).end();
    });
    const secrets: string[] = [];
    let isStoreUp = true;
    const store = createServer((request, response) => {
      secrets.push(
        ...[request.headers.authorization, request.headers.cookie].filter((value) => value !== undefined),
      );
      request.url = request.url?.replace("/media/", "/rbmedia/");
      if (isStoreUp) relayTo(server.url)(request, response);
      else response.writeHead(503).end();
    });
    const mediaUrl = where.startsWith("under")
      ? "/rbmedia/"
      : `http://127.0.0.1:${await listen(store)}/media/`;
    await configure(`127.0.0.1:${await listen(oldDomain)}`, mediaUrl);

    const project = await create(undefined, "", server);
    await project.branch("topic", { "logo.png": PNG });
    const id = await project.posted("slipway");
    // This clone has never had the picture.
    const other = join(project.temp, "other");
    await project.git(
      "clone",
      "-c",
      "user.name=Bob",
      "-c",
      "user.email=bob@example.com",
      project.repository.origin,
      other,
    );
    const landed = await project.land(["-r", id], { cwd: other });
    expect(landed).toMatchObject({ exitCode: 0, stderr: "" });
    expect(await readFile(join(other, "logo.png"))).toEqual(Buffer.from(PNG));

    if (!where.startsWith("under")) {
      isStoreUp = false;
      expect(await project.land(["--dry-run"])).toMatchObject({
        exitCode: 0,
        stderr: expect.stringContaining("copy of logo.png could not be fetched"),
      });
      isStoreUp = true;
    }

    const app = await startApp(["open"], { cwd: project.folder });
    await signIn(project.ann, { app: app.url });
    const { origin, hash } = new URL(app.url);
    await page.goto(`${origin}/r/${id}/${hash}`);
    await page.getByRole("region", { name: "Landing" }).getByRole("button", { name: "Land" }).click();
    const dialog = page.getByRole("dialog", { name: /^Land #/ });
    await expect(dialog.getByRole("button", { name: /^Land/ })).toBeEnabled();
    await expect(dialog).not.toContainText("could not be fetched");
    await dialog.getByRole("button", { name: /^Land/ }).click();
    await expect.poll(() => project.atOrigin("ls-tree", "--name-only", "main")).toContain("logo.png");
    await page.goto(`${origin}/r/${id}/diff/`);
    await expectPicture(page);
    expect(secrets).toEqual([]);

    await page.goto(`${(await exported(server, ["--media-url", mediaUrl])).app}r/${id}/diff/`);
    await expectPicture(page);
    expect(strayCalls).toEqual([]);
  });
}

test("a site with a directory decides who may review, and a typo leaves nothing", async ({
  project: create,
}) => {
  // Digest sign-in takes any name. A directory that looks names up, as LDAP does, knows only some.
  const directory = `
from reviewboard.accounts.backends.http_digest import HTTPDigestBackend
class Directory(HTTPDigestBackend):
    def get_or_create_user(self, username, request=None):
        return None if "typo" in username else super().get_or_create_user(username, request)
`;
  await writeFile(join(server.handle.folder, "conf/directory.py"), directory);
  await server.python(`
    from djblets.siteconfig.models import SiteConfiguration
    from reviewboard.admin.siteconfig import load_site_config
    siteconfig = SiteConfiguration.objects.get_current()
    siteconfig.set("auth_backend", "custom")
    siteconfig.set("auth_custom_backends", ["directory.Directory"])
    siteconfig.set("auth_digest_file_location", "/dev/null")
    siteconfig.set("auth_digest_realm", "test")
    siteconfig.save()
    load_site_config()`);
  const project = await create(undefined, "", server);
  await project.branch("topic", { "a.txt": "a\n" });
  const post = (...args: string[]) => project.run("slipway", ["post", "-p", ...args]);

  expect(await post("--target-people", "newcomer")).toMatchObject({ exitCode: 0 });
  const before = await requestsOf(project.ann);
  expect(before).toMatchObject([{ public: true, target_people: [{ title: "newcomer" }] }]);

  for (const update of [[], ["-r", String(before[0].id)]]) {
    expect(await post(...update, "--target-people", "another,typo")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/: There is no user named "typo"\.$/),
    });
  }
  expect(await requestsOf(project.ann)).toEqual(before);
  expect((await project.ann.api.fetch(`review-requests/${before[0].id}/draft/`)).status).toBe(404);
  expect(await post("--target-people", "third")).toMatchObject({ exitCode: 0 });
});
