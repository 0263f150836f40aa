import { PRESETS } from "../../src/domain/policy/presets.ts";
import { expect, expectAccessible, type Page } from "../support/index.ts";
import { addToken, button, test, tokenApi, tokensOf } from "./tokens.ts";

const NO_HOOKS = { resources: { webhook: { "*": { block: ["*"] } } } };

const row = (page: Page, note: string) => page.getByRole("row").filter({ hasText: note });

async function choose(page: Page, note: string, action: string): Promise<void> {
  await button(row(page, note), "More actions").click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** All that the page has put into the browser's storage. */
async function stored(page: Page): Promise<string> {
  const { origins } = await page.context().storageState({ indexedDB: true });
  return JSON.stringify([origins, await page.evaluate(() => ({ ...sessionStorage }))]);
}

test("the list tells each token's access, expiry, last use, validity and risks", async ({
  page,
  ann,
  rb,
}) => {
  const used = await addToken(ann, "<b>Laptop</b>", {}, "2999-03-04T12:00:00Z");
  await tokenApi(rb, used.token).get("session/");
  await addToken(ann, "Old script", PRESETS.readOnly.policy, "2020-01-01T12:00:00Z");
  const forgotten = await addToken(ann, "Meant to read", { resources: { "*": { allow: ["GET"] } } });
  const leaked = await addToken(ann, "Leaked", NO_HOOKS);
  await rb.python(
    `
    from reviewboard.webapi.models import WebAPIToken
    WebAPIToken.objects.invalidate_token(args[0], "Found in a log")
    WebAPIToken.objects.filter(pk=args[1]).update(last_used="2020-01-01T12:00:00Z")`,
    [leaked.token, forgotten.id],
  );

  await page.goto("/tokens");
  await expect(row(page, "<b>Laptop</b>")).toHaveText(/Full access.*Mar 4, 2999(just now|\d+m ago)Valid/);
  await expect(row(page, "Old script")).toHaveText(/Read-only.*Jan 1, 2020NeverExpired/);
  await expect(row(page, "Meant to read")).toContainText(
    "Full access1 warningCan read, create, change and delete everything.",
  );
  await expect(row(page, "Leaked")).toHaveText(/everything except webhooks.*InvalidFound in a log/);
  await expect(page.getByText("2 tokens are risky")).toContainText(
    "2 have full access, 1 never expires and 1 has not been used for 90 days.",
  );
  for (const [note, count] of Object.entries({ Laptop: 1, "Old script": 0, "Meant to read": 3, Leaked: 0 }))
    await expect(row(page, note).getByRole("img", { name: "Risky" })).toHaveCount(count);
  await expectAccessible(page);
});

test("a new token works, and its secret is masked, copied on demand and never stored", async ({
  page,
  context,
  ann,
  rb,
}) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
  await page.goto("/tokens");
  await page.getByRole("link", { name: "New token" }).click();
  await expect(page.getByRole("radio", { name: "Read-only" })).toBeChecked();
  await page.getByLabel("Note").fill("Jenkins");
  await page.getByRole("radio", { name: "CI checks" }).check();
  await page.getByLabel("Expires").selectOption("After");
  await page.getByLabel("Last day").fill("");
  await button(page, "Review and save").click();
  await expect(page.getByLabel("Last day")).toBeFocused();
  await page.getByLabel("Last day").fill("2999-03-04");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("region", { name: "Grants" })).toContainText("create and change checks");
  await button(page, "Create token").click();

  const dialog = page.getByRole("dialog", { name: "Your new token is ready" });
  await button(dialog, "Copy").click();
  const [token] = await tokensOf(ann);
  expect(token).toMatchObject({
    note: "Jenkins",
    policy: PRESETS.checks.policy,
    expires: "2999-03-04T23:59:59+00:00",
  });
  await expect.poll(clipboard).toBe(token.token);
  expect((await tokenApi(rb, token.token).get("session/")).session.authenticated).toBe(true);
  await expect(dialog.getByLabel("Secret")).toHaveValue(/^•+\w{4}$/);
  await button(dialog, "Show").click();
  await expect(dialog.getByLabel("Secret")).toHaveValue(token.token);
  await button(dialog, "Done").click();

  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.reload();
  await button(page, "Copy the secret").click();
  await expect.poll(clipboard).toBe(token.token);
  await expect(page.getByText("unsaved")).toHaveCount(0);
  expect((await page.content()) + (await stored(page))).not.toContain(token.token);
});

test("without a clipboard, as over plain HTTP, the secret can be copied by hand", async ({ page, ann }) => {
  const { token } = await addToken(ann, "Laptop", {});
  await page.addInitScript(() => Object.defineProperty(navigator, "clipboard", { value: undefined }));
  await page.goto("/tokens");
  await button(page, "Copy the secret").click();
  await button(page.getByRole("dialog"), "Copy").click();
  await expect(page.getByRole("textbox", { name: "Secret" })).toHaveValue(token);
});

test("a token is replaced, duplicated and revoked", async ({ page, ann, rb }) => {
  const status = async ({ token }: { token: string }) => (await tokenApi(rb, token).fetch("session/")).status;
  const old = await addToken(ann, "Bot", {});
  await page.goto("/tokens");
  await choose(page, "Bot", "Replace");
  // Narrowed elsewhere since the list was loaded: the successor must not get the wider policy.
  await ann.api.put(old.links.self.href, { policy: JSON.stringify(NO_HOOKS) });
  await button(page, "Replace").click();
  await button(page, "Done").click();
  const [successor, ...others] = await tokensOf(ann);
  expect([successor, others]).toEqual([expect.objectContaining({ note: "Bot", policy: NO_HOOKS }), []]);
  expect([await status(old), await status(successor)]).toEqual([401, 200]);

  await choose(page, "Bot", "Duplicate");
  await page.getByLabel("Note").fill("Twin");
  await button(page, "Review and save").click();
  await button(page, "Create token").click();
  await button(page, "Done").click();

  await choose(page, "Bot", "Revoke");
  await button(page, "Revoke").click();
  await expect(row(page, "Bot")).toHaveCount(0);
  expect(await tokensOf(ann)).toMatchObject([{ note: "Twin", policy: NO_HOOKS }]);
  expect(await status(successor)).toBe(401);
});

test("someone signed in by a token is told why that is not enough, and can sign in properly", async ({
  page,
  rb,
}) => {
  const ann = await rb.user("ann");
  const secret = await ann.token(PRESETS.readOnly.policy, "Reader");
  await page.goto("/tokens");
  await page.getByRole("main").getByRole("link", { name: "Sign in" }).click();
  await button(page, "Use an API token instead").click();
  await page.getByLabel("API token").fill(secret);
  await button(page, "Sign in").click();

  await expect(page.getByText("You signed in with an API token.")).toBeVisible();
  await button(page, "Sign in with a password").click();
  await page.getByLabel("Username").fill(ann.username);
  await page.getByLabel("Password").fill(ann.password);
  await button(page, "Sign in").click();
  await expect(row(page, "Reader")).toBeVisible();
});

test("on a Local Site, the tokens are that site's", async ({ page, rb, signIn, startApp }) => {
  const site = await rb.localSite();
  const ann = await site.user("ann");
  const { url } = await startApp(["serve", "--server", site.url]);
  await signIn(ann, { app: url });
  await page.goto(`${url}tokens/new`);
  await page.getByLabel("Note").fill("Team bot");
  await button(page, "Review and save").click();
  await button(page, "Create token").click();
  await button(page, "Done").click();
  expect(await tokensOf(ann)).toMatchObject([{ note: "Team bot" }]);
});
