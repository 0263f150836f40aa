import type { Page } from "playwright/test";
import { cachedKeys, expect, test } from "../support/index.ts";
import { code, file, number, numbered, open, press } from "./viewer.ts";

function countNodes(page: Page): Promise<number> {
  return page.evaluate(() => {
    const walker = document.createTreeWalker(document);
    let count = 0;
    while (walker.nextNode()) count++;
    return count;
  });
}

function watchDiffCalls(page: Page): string[] {
  const calls: string[] = [];
  page.on("request", (request) => {
    if (/\/diffs\/\d|fragment/.test(request.url())) calls.push(new URL(request.url()).pathname);
  });
  return calls;
}

test("1,000 files and 30,000 lines take one call and under 3,000 nodes, and none on a later visit", async ({
  page,
  rb,
}) => {
  const files = Object.fromEntries(
    Array.from({ length: 1000 }, (_, at) => [
      `pkg${at % 20}/f${at}.py`,
      numbered(30, {}, `x = f("a", ${at}) +`),
    ]),
  );
  const request = await rb.change(
    await rb.user("ann"),
    { "a.txt": "a\n" },
    { ...files, "zz.py": "last = 1\n" },
  );
  const calls = watchDiffCalls(page);
  await open(page, `/r/${request.id}/diff/`);
  await expect(code(page, 1).first().locator("[class*=string]")).toBeVisible();
  expect(await countNodes(page)).toBeLessThan(3000);

  await page
    .getByRole("region", { name: "Code", exact: true })
    .evaluate((element) => element.scrollTo(0, element.scrollHeight));
  await expect(code(file(page, "zz.py"), 1)).toBeInViewport();
  await expect(
    page.getByRole("navigation", { name: "Files" }).getByRole("button", { name: /f989.py/ }),
  ).toBeInViewport();
  expect(await countNodes(page)).toBeLessThan(3000);
  expect(calls).toHaveLength(1);

  const stored = [expect.stringContaining('"detail"'), expect.stringContaining('"patch"')];
  await expect.poll(() => cachedKeys(page)).toEqual(expect.arrayContaining(stored));
  await open(page, `/r/${request.id}/diff/1/#zz.py:R1`);
  await expect(code(file(page, "zz.py"), 1)).toBeInViewport();
  await page.reload();
  await expect(code(file(page, "zz.py"), 1)).toBeInViewport();
  expect(calls).toHaveLength(1);
});

test("a 200 kB line is cut and left plain, and a 30,000-line lockfile starts folded", async ({
  page,
  rb,
}) => {
  const long = `x = [${'"a", '.repeat(40_000)}"finale"]`;
  const request = await rb.change(
    await rb.user("ann"),
    { "a.txt": "a\n" },
    { "data.py": `a = "short"\n${long}\nb = "short"\n`, "yarn.lock": numbered(30_000) },
  );
  await open(page, `/r/${request.id}/diff/`);
  const data = file(page, "data.py");
  await expect(code(data, 3).locator("[class*=string]")).toHaveText('"short"');
  await expect(code(data, 2).locator("span")).toHaveCount(0);
  await expect(data.getByRole("button", { name: "Show 198,014 more characters" })).toBeVisible();

  const lock = file(page, "yarn.lock");
  await expect(number(lock, 1)).toHaveCount(0);
  await lock.getByRole("button", { name: "Unfold" }).click();
  await expect(number(lock, 1)).toBeVisible();
  expect(await countNodes(page)).toBeLessThan(3000);
  await press(page, "ControlOrMeta+f");
  await page.keyboard.type("finale");
  await expect(data.getByText("finale", { exact: true })).toBeInViewport();
  await page.getByRole("textbox", { name: "Find in the diff" }).fill("line 29999");
  await expect(code(lock, 29_999)).toBeInViewport();

  const warning = await page.evaluate(() => {
    dispatchEvent(new Event("beforeprint"));
    const text = document.querySelector("[class*=printLimit]")?.textContent;
    dispatchEvent(new Event("afterprint"));
    return text;
  });
  expect(warning).toMatch(/at most 5,000 rows\. This one leaves out 25,0\d\d lines/);
});

test("past the limit the diff is refused, and offered as a download", async ({ page, rb }) => {
  const request = await rb.change(
    await rb.user("ann"),
    { "a.txt": "a\n" },
    { "huge.txt": "x\n".repeat(200_001) },
  );
  await page.goto(`/r/${request.id}/diff/`);
  await expect(page.getByText("It has 200,001 lines, and the limit is 200,000.")).toBeVisible();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Download the patch", exact: true }).click(),
  ]);
  expect(download.suggestedFilename()).toBe(`r${request.id}-1.patch`);
});

test("threads in the conversation share their calls, and only those in view make any", async ({
  page,
  rb,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(
    ann,
    { "a.py": numbered(40), "b.py": numbered(40) },
    { "a.py": numbered(40, { 9: "nine" }), "b.py": numbered(40, { 9: "nine" }) },
  );
  const comments = Array.from({ length: 16 }, (_, at) => ({
    file: at < 15 ? "a.py" : "b.py",
    line: at + 1,
    text: `Point ${at + 1}.`,
  }));
  await request.review(bob, { comments });
  const calls = watchDiffCalls(page);
  await page.goto(`/r/${request.id}/`);
  for (const line of [1, 2, 3])
    await expect(
      page
        .getByRole("article")
        .filter({ hasText: `Point ${line}.` })
        .locator("code"),
    ).toHaveText(`line ${line}`);
  // The patch, the list of files, and the rows of a.py.
  expect(calls).toHaveLength(3);
});
