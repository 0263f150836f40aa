import { cachedKeys } from "../support/index.ts";
import { box, button, expect, test, writeComment } from "./helpers.ts";

const stored = (page) =>
  page.evaluate(() => JSON.stringify([{ ...localStorage }, { ...sessionStorage }, document.cookie]));

async function signOut(page) {
  await button(page, /^Account/).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL("/login");
}

test("anonymous reading, a wrong password, then signing in and coming back", async ({
  page,
  change,
  bob,
}) => {
  await page.goto(`/r/${change.id}/`);
  await expect(page.getByText("Oil the hinge.")).toBeVisible();
  await expect(button(page, /^Review/)).toHaveCount(0);

  await page.getByRole("link", { name: "Sign in" }).click();
  await page.getByLabel("Username").fill(bob.username);
  await page.getByLabel("Password").fill("wrong");
  await button(page, "Sign in").click();
  await expect(page.getByRole("alert")).toHaveText("The username or password is not correct.");
  await page.getByLabel("Password").fill(bob.password);
  await button(page, "Sign in").click();
  await expect(page).toHaveURL(`/r/${change.id}/`);
  await expect(button(page, "Review")).toBeVisible();
  expect(await stored(page)).not.toContain(bob.password);
});

test("a read-only token signs in and out, is told what it lacks, and is stored nowhere", async ({
  page,
  change,
  bob,
}) => {
  const token = await bob.token({ resources: { "*": { allow: ["GET"], block: ["*"] } } });
  await page.goto(`/login?next=${encodeURIComponent(`//r/${change.id}/`)}`);
  await button(page, "Use an API token instead").click();
  await page.getByLabel("API token").fill(token);
  await button(page, "Sign in").click();
  await expect(page).toHaveURL(`/r/${change.id}/`);
  await writeComment(page, "Kept all the same");
  await button(page, "Save").click();
  await expect(page.getByRole("article", { name: "New comment" }).getByRole("alert")).toContainText(
    "lacks the permission",
  );
  await expect(box(page, "Comment")).toHaveValue("Kept all the same");
  expect(await stored(page)).not.toContain(token);

  await signOut(page);
  expect((await (await page.request.get("/_rb/api/session/")).json()).session.authenticated).toBe(false);
});

test("signing out empties the cache, and keeps unsent text for its writer alone", async ({
  page,
  visit,
  ann,
  bob,
}) => {
  await visit(bob);
  await writeComment(page, "Bob's half thought");
  await expect.poll(() => cachedKeys(page)).not.toEqual([]);
  await signOut(page);
  expect(await cachedKeys(page)).toEqual([]);

  await visit(ann);
  await expect(button(page, `Account: ${ann.username}`)).toBeVisible();
  await expect(box(page, "Comment")).toHaveCount(0);
  await signOut(page);
  await visit(bob);
  await expect(box(page, "Comment")).toHaveValue("Bob's half thought");
});

test("a missing and a forbidden request each say so", async ({ page, rb, signIn, ann, bob }) => {
  const secret = await rb.request(ann, { publish: false });
  await signIn(bob);
  await page.goto("/r/99999999/");
  await expect(
    page.getByRole("heading", { name: "The server cannot find review request #99999999" }),
  ).toBeVisible();
  await page.goto(`/r/${secret.id}/`);
  await expect(page.getByRole("heading", { name: /You have no access/ })).toBeVisible();
});
