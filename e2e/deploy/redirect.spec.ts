import { raw } from "../node/rawHttp.ts";
import { expect } from "../support/index.ts";
import { test } from "./exported.ts";

test("with --redirect, page loads go to the app, nothing else does, and there are ways back", async ({
  page,
  context,
  rb,
  exported,
}) => {
  const { app, site } = await exported(rb, ["--redirect"]);
  const { id } = await rb.change(await rb.user("ann"), { "a.txt": "old\n" }, { "a.txt": "mended\n" });
  const browser = { accept: "text/html,*/*" };
  const goesToApp = async (path: string, headers: Record<string, string>, method = "GET") => {
    const { location } = (await raw(site, `/${path}`, { method, headers })).headers;
    return location === app + path;
  };
  for (const path of [
    "",
    "dashboard/?view=to-me",
    "r/",
    `r/${id}/diff/1-2/?page=2`,
    "users/a%40b/",
    "search/?q=a+b%26c",
  ])
    expect(await goesToApp(path, browser), path).toBe(true);
  for (const path of [`r/${id}/diff/raw/`, "api/session/", "admin/", "users/admin/infobox/"])
    expect(await goesToApp(path, browser), path).toBe(false);
  for (const headers of [
    { accept: "*/*" },
    { ...browser, referer: `${site}r/` },
    { ...browser, "sec-fetch-site": "same-origin" },
  ])
    expect(await goesToApp("", headers), JSON.stringify(headers)).toBe(false);
  expect(await goesToApp("", browser, "POST")).toBe(false);

  await page.goto(`${site}r/${id}/diff/#top`);
  await expect(page.getByRole("region", { name: "a.txt" })).toContainText("mended");
  await expect(page).toHaveURL(new RegExp(`^${app}r/${id}/diff/.*#top$`));

  await page.getByRole("button", { name: "More actions" }).click();
  const opening = context.waitForEvent("page");
  await page.getByRole("menuitem", { name: "Open in Review Board" }).click();
  const serversPage = await opening;
  await expect(serversPage).toHaveURL(`${site}r/${id}/`);
  await serversPage.close();

  await page.goto(`${site}r/`);
  await expect(page).toHaveURL(`${app}dashboard/?view=all`);

  await page.goto(`${app}settings`);
  const setting = page.getByLabel("Open Review Board's links in Slipway");
  const isRedirected = async () =>
    (await page.request.get(site, { headers: browser, maxRedirects: 0 })).headers().location === app;
  await setting.uncheck();
  await expect.poll(isRedirected).toBe(false);
  await page.reload();
  await expect(setting).not.toBeChecked();
  await setting.check();
  await expect.poll(isRedirected).toBe(true);
});
