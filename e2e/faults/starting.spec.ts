import { button, expect, test } from "../request/helpers.ts";

test("a page starts without the cache when IndexedDB never answers", async ({ page, visit, bob }) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => Object.setPrototypeOf(new EventTarget(), IDBOpenDBRequest.prototype);
  });
  await visit(bob);
  await expect(page.getByText("Oil the hinge.")).toBeVisible();
});

test("a script that cannot be loaded is reported", async ({ page, visit, bob }) => {
  await page.route(/assets\/(?:AppPalette|tokens)[^/]*\.js/, (route) => route.abort());
  await visit(bob);
  await button(page, "Search and commands").click();
  await expect(page.getByRole("alert")).toContainText("Could not load the search.");
  await expect(page.getByText("Oil the hinge.")).toBeVisible();

  await page.getByRole("link", { name: "Tokens" }).click();
  await expect(page.getByText("One of Slipway's scripts could not be loaded.")).toBeVisible();

  await page.route("**/assets/shell-*.js", (route) => route.abort());
  await page.reload();
  await expect(page.getByRole("alert")).toContainText(/Slipway could not start.*assets\//s);

  await page.route("**/assets/*", (route) => route.abort());
  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.reload();
  await page.evaluate(() => document.getAnimations()[0].finish());
  await expect(page.getByRole("heading", { name: "Slipway has not started" })).toBeVisible();
});
