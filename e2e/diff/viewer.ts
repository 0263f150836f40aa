import type { Locator, Page } from "playwright/test";
import { expect } from "../support/index.ts";

type Side = "old" | "new";

/** "line 1\nline 2\n…", with some lines replaced. An empty list removes a line. */
export function numbered(
  count: number,
  changes: Record<number, string | string[]> = {},
  word = "line",
): string {
  const lines = Array.from({ length: count }, (_, at) => changes[at + 1] ?? `${word} ${at + 1}`);
  return `${lines.flat().join("\n")}\n`;
}

export function file(page: Page, path: string): Locator {
  return page.getByRole("region", { name: path, exact: true });
}

/** A line's number, which is also its comment button. */
export function number(within: Page | Locator, line: number, side: Side = "new"): Locator {
  return within.getByRole("button", { name: new RegExp(`^Line ${line}, ${side} side`) });
}

export function code(within: Page | Locator, line: number, side: Side = "new"): Locator {
  return number(within, line, side).locator("..").locator("code");
}

export function thread(page: Page, text: string): Locator {
  return page.getByRole("article").filter({ hasText: text });
}

/** Expects a thread to sit under a line, or with no line at its file's head. */
export async function expectUnder(
  card: Locator,
  line: number | undefined,
  side: Side = "new",
): Promise<void> {
  const above = (): Promise<string | null> =>
    card.evaluate((element, side) => {
      let row = element.closest("[data-row]")?.previousElementSibling;
      while (row && !row.querySelector("button[data-number]")) row = row.previousElementSibling;
      return row
        ? (row.querySelector(`button[data-side=${side}]`)?.getAttribute("data-number") ?? "none")
        : null;
    }, side);
  await expect.poll(above).toBe(line === undefined ? null : `${line}`);
}

/** Writes in the comment editor that has just opened, and waits until the server has it. */
export async function write(page: Page, text: string): Promise<void> {
  const editor = page.getByRole("textbox", { name: "Comment" });
  await expect(editor).toBeFocused();
  await page.keyboard.insertText(text);
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(page.getByRole("article", { name: "Draft comment" }).filter({ hasText: text })).toBeVisible();
}

/** Waits for the code and for the keys. */
export async function open(page: Page, address: string): Promise<void> {
  await page.goto(address);
  await expect(
    page.getByRole("region", { name: "Code", exact: true }).getByRole("heading").first(),
  ).toBeVisible();
}

export async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** What a screen reader is told of the focused row. */
export function expectCursor(page: Page, label: string | RegExp): Promise<void> {
  return expect(page.locator(":focus")).toHaveAccessibleName(label);
}
