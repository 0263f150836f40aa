import type { Page } from "playwright/test";
import { expect, expectAccessible, test } from "../support/index.ts";
import { code, expectCursor, file, number, numbered, open, press } from "./viewer.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const clipboard = (page: Page) => page.evaluate(() => navigator.clipboard.readText());
const BLOCK = ["def grease(hinge):", "    hinge.squeak = False", "    return hinge"];
const body = (changes = {}) =>
  `class Gate:\n    def swing(self):\n${numbered(100, changes, "        step =")}`;
const BEFORE = {
  "src/gate.py": `${body()}${BLOCK.join("\n")}\n`,
  "src/spaced.py": "a = 1\n",
  "web/package-lock.json": "{}\n",
};
const AFTER = {
  "src/gate.py": body({ 60: `        step = "sixty" # ${"long ".repeat(40)}end` }),
  "src/oil.py": `import os\n${BLOCK.join("\n")}\n`,
  "src/spaced.py": "a  =  1\n",
  "web/package-lock.json": '{ "needle": 1 }\n',
};

test("layout, wrapping, colours, moves, whitespace and context", async ({ page, rb }) => {
  const request = await rb.change(await rb.user("ann"), BEFORE, AFTER);
  await page.setViewportSize({ width: 1280, height: 1000 });
  await open(page, `/r/${request.id}/diff/`);
  const gate = file(page, "src/gate.py");
  const box = async (side: "old" | "new") => number(gate, 62, side).boundingBox();

  await expect(code(gate, 62).locator("[class*=string]")).toHaveText('"sixty"');
  expect((await box("old")).y).toBe((await box("new")).y);
  expect((await box("new")).height).toBeGreaterThan(20);
  await press(page, "m", "W");
  await expect.poll(async () => (await box("new")).y - (await box("old")).y).toBe(20);
  expect((await box("new")).height).toBe(20);
  await code(gate, 61).hover();
  await page.mouse.wheel(5000, 0);
  await expect.poll(async () => (await code(gate, 62).boundingBox()).x).toBeLessThan(0);
  await expect(number(gate, 62)).toBeInViewport();
  await press(page, "W");

  await gate.getByRole("button", { name: "moved to oil.py:2" }).click();
  await expectCursor(page, "Line 2, new side, added: def grease(hinge):");
  await expect(code(file(page, "src/spaced.py"), 1)).toBeVisible();
  await press(page, "w");
  await expect(file(page, "src/spaced.py")).toContainText("Only whitespace changed");

  await gate.getByRole("button", { name: "Show 20 more lines above" }).first().click();
  await expect(gate).toContainText("38 lines unchangeddef swing(self):");
  await gate.getByRole("button", { name: "38 lines unchanged" }).click();
  await expect(code(gate, 1)).toHaveText("class Gate:");
  await page.mouse.wheel(0, 600);
  await expect(number(gate, 1)).not.toBeInViewport();
  await expect(gate.getByRole("heading")).toBeInViewport();

  await page.reload();
  await expect(page.getByRole("radio", { name: "Unified" })).toBeChecked();
});

test("the tree filters and leads to files, find reaches folded rows, and a link leads to lines", async ({
  page,
  rb,
}) => {
  const request = await rb.change(await rb.user("ann"), BEFORE, {
    ...AFTER,
    "src/long.txt": numbered(3000, { 2500: "a Needle here" }),
  });
  await open(page, `/r/${request.id}/diff/`);
  const tree = page.getByRole("navigation", { name: "Files" });
  await tree.getByRole("button", { name: /package-lock/ }).click();
  await expect(file(page, "web/package-lock.json")).toContainText("generated");
  await expect(number(file(page, "web/package-lock.json"), 1)).toHaveCount(0);

  await press(page, "t");
  await page.keyboard.type("src oil");
  await expect(tree.getByRole("button")).toHaveText(["src", /oil.py/]);
  await expect(page.getByRole("region", { name: "Code", exact: true }).getByRole("heading")).toHaveText([
    "src/oil.py",
  ]);
  await tree.getByRole("searchbox").clear();
  await tree.getByRole("button", { name: /gate.py/ }).click();

  await press(page, "ControlOrMeta+f");
  await page.keyboard.type("needle");
  await expect(page.getByRole("search")).toContainText("1 of 2");
  await expect(code(file(page, "src/long.txt"), 2500)).toBeInViewport();
  await press(page, "Enter");
  await expect(code(file(page, "web/package-lock.json"), 1)).toBeInViewport();
  await press(page, "Shift+Enter", "Escape");
  await expectCursor(page, "Line 2500, new side, added: a Needle here");

  await press(page, "J", "y");
  await expect(page.getByText("Link copied.")).toBeVisible();
  const link = await clipboard(page);
  expect(link).toMatch(new RegExp(`/r/${request.id}/diff/1/#src/long.txt:R2500-2501$`));
  await open(page, link);
  await expect(code(page, 2501)).toBeInViewport();
  await press(page, "ControlOrMeta+c");
  expect(await clipboard(page)).toBe("a Needle here\nline 2501");
  await open(page, `/r/${request.id}/diff/1/#src/gate.py:R20`);
  await expectCursor(page, "Line 20, new side, unchanged: step = 18");
});

test("a selection on one side, longer than the screen, copies that side alone with no numbers", async ({
  page,
  rb,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(
    ann,
    { "a.txt": numbered(400, {}, "old") },
    { "a.txt": numbered(400, {}, "new") },
  );
  await open(page, `/r/${request.id}/diff/`);
  await code(page, 3, "old").click({ position: { x: 1, y: 5 } });
  await page.mouse.wheel(0, 5800);
  await expect(number(page, 100, "old")).toHaveCount(0);
  await code(page, 300, "old").click({ modifiers: ["Shift"], position: { x: 21, y: 5 } });
  await press(page, "ControlOrMeta+c");
  expect(await clipboard(page)).toBe(numbered(300, { 1: [], 2: [], 300: "old" }, "old").trimEnd());
});

test("it passes the accessibility checks in light and dark, and fits a phone", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, BEFORE, AFTER);
  await request.review(bob, { comments: [{ file: "src/gate.py", line: 62, text: "Too long", issue: true }] });
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await expect(page.getByText("Too long")).toBeVisible();
  await expect(code(page, 62).locator("[class*=string]")).toBeVisible();
  await press(page, "n");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }

  await page.setViewportSize({ width: 390, height: 800 });
  await expect(page.getByRole("navigation", { name: "Files" })).toHaveCount(0);
  await page.getByRole("button", { name: "Files", exact: true }).click();
  await page
    .getByRole("navigation", { name: "Files" })
    .getByRole("button", { name: /oil.py/ })
    .click();
  await expect(code(file(page, "src/oil.py"), 2)).toBeInViewport({ ratio: 1 });
  expect(await page.locator("main").evaluate((main) => main.scrollWidth)).toBe(390);
});
