import { isServerPage, PAGES_IN_BOTH, renamedPage } from "../../src/domain/serverPages.ts";
import { expect, test } from "../support/index.ts";

test("the server's addresses open their counterparts, or lead on to the server", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(ann, { "a.txt": "old\n" }, { "a.txt": "mended\n" });
  const here = (path: string) => (url: URL) =>
    url.href === url.origin + path && url.origin !== new URL(rb.url).origin;

  await page.goto(`/account/login/?next=/r/${request.id}/`);
  await page.getByRole("link", { name: "Forgot your password?" }).click();
  await expect(page).toHaveURL(`${rb.url}account/recover/`);
  await page.goto("/account/recover/done/");
  await expect(page).toHaveURL(`${rb.url}account/recover/done/`);

  await signIn(ann);
  await page.goto("/r/new/");
  await expect(page.getByRole("button", { name: `Account: ${ann.username}` })).toBeVisible();
  await expect(page).toHaveURL(here("/post"));
  await page.goto("/r/?show-closed=1");
  await expect(page).toHaveURL(here("/dashboard/?view=all&status=all"));
  await page.goto(`/account/login/?next=/r/${request.id}/diff/`);
  await expect(page.getByRole("region", { name: "a.txt" })).toContainText("mended");

  await test.step("a link to this Slipway in a text stays in the tab", async () => {
    await request.update({ description: `See ${new URL(page.url()).origin}/r/${request.id}/diff/` });
    await page.goto(`/r/${request.id}/`);
    await page
      .getByRole("link", { name: `/r/${request.id}/diff/` })
      .first()
      .click();
    await expect(page.getByRole("region", { name: "a.txt" })).toBeVisible();
  });

  const download = page.waitForEvent("download");
  await page.goto(`/r/${request.id}/diff/raw/`, { waitUntil: "commit" });
  expect((await download).url()).toBe(`${rb.url}r/${request.id}/diff/raw/`);
  await expect(page.getByRole("heading", { name: "Opening this in Review Board" })).toBeVisible();

  await page.goto(`/users/${ann.username}/infobox/`, { waitUntil: "commit" });
  await expect(page).toHaveURL(`${rb.url}users/${ann.username}/infobox/`);

  await page.goto("/reports/?days=7#top");
  await expect(page.getByRole("link", { name: "Open in Review Board" })).toHaveAttribute(
    "href",
    `${rb.url}reports/?days=7#top`,
  );

  await test.step("the bookmark opens the server's page here", async () => {
    await page.goto("/account/preferences/");
    const bookmark = await page.getByRole("link", { name: "Open in Slipway" }).getAttribute("href");
    await page.goto(`${rb.url}r/${request.id}/#top`, { waitUntil: "commit" });
    await page.evaluate((address) => location.assign(address), bookmark);
    await expect(page).toHaveURL(here(`/r/${request.id}/#top`));
  });
});

test("every address in the server's own URL table is known", async ({ rb }) => {
  const paths: string[] = await rb.python(`
    from django.urls import get_resolver
    names = {"username": "ann", "name": "core", "grid": "reviews", "local_site_name": "team"}
    patterns = get_resolver().reverse_dict.lists()
    result = sorted({
        template % {parameter: names.get(parameter, "1") for parameter in parameters}
        for _, entries in patterns for choices, *_ in entries for template, parameters in choices
    })`);
  expect(paths).toContain("r/1/diff/1-1/");
  const isKnown = (path: string) =>
    isServerPage(path) ||
    renamedPage(new URL(rb.url), path, true) ||
    PAGES_IN_BOTH.some((each) => each.test(path));
  expect(paths.filter((path) => !isKnown(path))).toEqual([]);
});
