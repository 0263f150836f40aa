import { reviewAChange } from "../mainJob.ts";
import { expect, type Page, type TestUser } from "../support/index.ts";
import { type OwnServer, startServer } from "../support/startServer.ts";
import { test } from "./exported.ts";

// One server for the file: under /rb/, and closed to anonymous readers.
test.describe.configure({ mode: "default" });
let server: OwnServer;
test.beforeAll(async () => {
  // Its own pages would fetch avatars from a third party.
  const siteconfig = { auth_require_sitewide_login: true, avatars_enabled: false };
  server = await startServer({ settings: { SITE_ROOT: "/rb/" }, siteconfig });
});
test.afterAll(() => server.stop());

async function signInOnServersPage(page: Page, user: TestUser) {
  await expect(page).toHaveURL(/\/rb\/account\/login\//);
  await page.getByLabel("Username").fill(user.username);
  await page.getByLabel("Password").fill(user.password);
  await page.getByLabel("Password").press("Enter");
}

function expectSignedIn(page: Page, user: TestUser) {
  return expect(page.getByRole("button", { name: `Account: ${user.username}` })).toBeVisible();
}

test("the server is of the version asked for, and requires signing in", async () => {
  const { product } = await server.admin.api.get("");
  expect(product.package_version).toBe(process.env.SLIPWAY_TEST_REVIEWBOARD ?? "8.1");
  expect((await server.anonymous.fetch("")).status).toBe(401);
});

test("the main job under /rb/, with signing in required", async ({ page, startApp }) => {
  await reviewAChange(page, server, (await startApp(["serve", "--server", server.url])).url);
});

test("the main job on a Local Site, by its own request numbers", async ({ page, startApp }) => {
  // With one request elsewhere, the site's numbers differ from the database's.
  await server.request(await server.user());
  const site = await server.localSite();
  await reviewAChange(page, site, (await startApp(["serve", "--server", site.url])).url);
});

test("the main job on a Local Site, from the built files alone", async ({ page, exported }) => {
  const site = await server.localSite();
  await reviewAChange(page, site, (await exported(site)).app);
});

test("the other pages work there too", async ({ page, newPage, exported }) => {
  const site = await server.localSite();
  const ann = await site.user("ann");
  const request = await site.request(ann, { summary: "Mend the gate", reviewers: [ann] });
  await request.attach(
    "dot.svg",
    '<svg xmlns="http://www.w3.org/2000/svg" width="7" height="7"/>',
    "image/svg+xml",
  );
  const { app, site: address } = await exported(site);
  await page.request.get(`${address}api/session/`, { headers: ann.api.headers });

  await page.goto(`${app}r/${request.id}/`);
  await page.getByRole("img", { name: "dot.svg" }).scrollIntoViewIfNeeded();
  await expect(page.getByRole("img", { name: "dot.svg" })).toHaveJSProperty("naturalWidth", 7);

  await page.getByRole("link", { name: "Post", exact: true }).click();
  await expect(page.getByRole("main")).toContainText("work tree");

  await page.getByRole("link", { name: "Wall", exact: true }).click();
  await page.getByRole("button", { name: "Add a read-only token" }).click();
  const link = page.getByLabel("Link", { exact: true });
  await expect(link).toHaveValue(/#token=/);
  const display = await newPage();
  await display.goto(await link.inputValue());
  await expect(display.getByText("Mend the gate")).toBeVisible();

  await page.getByRole("link", { name: "Tokens", exact: true }).click();
  await expect(page.getByRole("row").filter({ hasText: "all reviews" })).toBeVisible();

  await page.goto(`${app}console`);
  await expect(page.getByRole("region", { name: "Answer" })).toContainText("review_requests");
});

test.describe("single sign-on", () => {
  test("on the server's origin goes by its session, and comes back to unsent text", async ({
    page,
    exported,
  }) => {
    const bob = await server.user("bob");
    const request = await server.change(server.admin, { "a.txt": "old\n" }, { "a.txt": "new\n" });
    const { app } = await exported(server);
    const diff = `${app}r/${request.id}/diff/`;

    await page.goto(diff);
    await page.getByRole("link", { name: "Use single sign-on" }).click();
    await signInOnServersPage(page, bob);
    await expectSignedIn(page, bob);
    await expect(page).toHaveURL(diff);

    await page.getByRole("button", { name: /^Line 1, new side/ }).click();
    await page.getByRole("textbox", { name: "Comment" }).fill("Half a thought");
    await page.context().clearCookies();
    await page.reload();
    await page.getByRole("button", { name: "Sign in again" }).click();
    await page.getByRole("link", { name: "Use single sign-on" }).click();
    await signInOnServersPage(page, bob);
    await expect(page.getByRole("textbox", { name: "Comment" })).toHaveValue("Half a thought");
    await expect(page.getByRole("button", { name: "Sign in again" })).toBeHidden();
  });

  test("with `open` goes by the server's web login, also when the session has ended", async ({
    page,
    startApp,
  }) => {
    const site = await server.localSite();
    const bob = await site.user("bob");
    const request = await site.request(bob, { summary: "Mend the gate", reviewers: [bob] });
    const app = await startApp(["open", "--server", site.url]);
    const useSingleSignOn = async () => {
      const opened = page.context().waitForEvent("page");
      await page.getByRole("button", { name: "Use single sign-on" }).click();
      return opened;
    };

    await page.goto(`${app.url}r/${request.id}/`);
    await signInOnServersPage(await useSingleSignOn(), bob);
    await expectSignedIn(page, bob);
    await expect(page.getByRole("heading", { name: "Mend the gate" })).toBeVisible();

    await page.context().clearCookies({ name: /^slipway_/ });
    await page.reload();
    await page.getByRole("button", { name: "Sign in again" }).click();
    await (await useSingleSignOn()).getByRole("button", { name: "Yes" }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    await expect(page.getByRole("button", { name: "Sign in again" })).toBeHidden();

    const [{ token }] = (await bob.api.get(`${server.url}api/users/${bob.username}/api-tokens/`)).api_tokens;
    const kept = await page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }]));
    expect(kept + app.output()).not.toContain(token);
  });

  test("is refused to another origin, and does not hold up a stop", async ({ startApp }) => {
    const app = await startApp(["open", "--server", server.url]);
    const start = (headers = {}) => fetch(new URL("/_web-login", app.url), { method: "POST", headers });
    expect((await start({ origin: new URL(server.url).origin })).status).toBe(403);

    const waiting = await start();
    await app.stop();
    expect(await waiting.json()).toEqual({ error: expect.stringContaining("was stopped") });
  });

  test("with `serve` leads to the server's token page, and takes the token", async ({ page, startApp }) => {
    const bob = await server.user("bob");
    await page.goto((await startApp(["serve", "--server", server.url])).url);
    await page.getByRole("button", { name: "Use single sign-on" }).click();

    await expect(page.getByLabel("API token")).toBeFocused();
    await expect(page.getByRole("link", { name: "your Review Board account" })).toHaveAttribute(
      "href",
      `${server.url}account/preferences/#authentication`,
    );
    await page.getByLabel("API token").fill(await bob.token());
    await page.keyboard.press("Enter");
    await expectSignedIn(page, bob);
  });
});
