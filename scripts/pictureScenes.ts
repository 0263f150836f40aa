// What each picture in docs/images shows. The scenes run in order, in one tab that is signed in as ann.
import type { Page } from "playwright";

async function openRequest(page: Page, summary: string): Promise<void> {
  await page.goto("/dashboard/?view=outgoing");
  await page.getByRole("link", { name: summary }).first().click();
  await page.locator('[aria-label="Timeline"][aria-busy="false"]').waitFor();
}

export const SCENES: Record<string, (page: Page) => Promise<void>> = {
  async inbox(page) {
    await page.goto("/dashboard/");
    await page.getByRole("link", { name: "Recently closed" }).getByText(/\d/).waitFor();
    await page.getByText("1 check failed").first().waitFor();
  },

  async diff(page) {
    await openRequest(page, "Refund a cancellation");
    await page.getByRole("link", { name: "Diff", exact: true }).first().click();
    await page.getByRole("article", { name: "Thread by" }).first().waitFor();
    await page.keyboard.press("N");
  },

  async conversation(page) {
    await openRequest(page, "Refund a cancellation");
    await page.getByRole("region", { name: "Open issues" }).getByText("Exactly 7 days").click();
    await page.keyboard.press("r");
    await page.getByRole("textbox", { name: "Reply" }).fill("Good catch. That is why the test fails.");
  },

  async changes(page) {
    await openRequest(page, "Refund a cancellation");
    const changes = page.getByRole("region", { name: "Changes", exact: true });
    await changes.getByText(/^\d+ files?$/).click();
    await changes.getByRole("list", { name: "Files of revision" }).waitFor();
  },

  async attachment(page) {
    await page.goto("/dashboard/?view=all");
    await page.getByRole("link", { name: "Design review" }).first().click();
    await page.getByRole("link", { name: "Mock-up" }).first().click();
    await page
      .getByRole("img", { name: /revision 1/ })
      .first()
      .waitFor();
  },

  async land(page) {
    await openRequest(page, "Say why a harbour is closed");
    await page.getByRole("button", { name: "Land", exact: true }).click();
    await page.getByRole("button", { name: "Land and push", disabled: false }).waitFor();
  },

  async person(page) {
    await page.goto("/users/ann/?status=all");
    await page.getByRole("img", { name: "added" }).first().waitFor();
    await page.waitForLoadState("networkidle");
  },

  async post(page) {
    await page.goto("/post");
    await page.getByRole("button", { name: "Publish", disabled: false }).waitFor();
  },

  async stack(page) {
    await openRequest(page, "Say why a harbour is closed");
    await page.getByRole("link", { name: "Diff", exact: true }).first().click();
    await page.getByRole("navigation", { name: "Stack" }).getByText("2 of").waitFor();
    await page.getByRole("checkbox", { name: "Viewed" }).first().waitFor();
  },

  async "stack-post"(page) {
    await page.goto("/post?source=stack");
    await page.getByRole("list", { name: "Plan" }).waitFor();
  },

  async "token-policy"(page) {
    await page.goto("/tokens/new");
    await page.getByRole("textbox", { name: "Note" }).fill("Build server");
    await page.getByRole("radio", { name: "CI checks" }).check();
    await page.getByRole("textbox", { name: "URL" }).fill("/api/review-requests/42/reviews/");
  },

  async "token-learn"(page) {
    await page.goto("/tokens/new");
    await page.getByRole("radio", { name: "Read-only" }).check();
    await page.getByRole("radio", { name: "Learn from calls" }).check();
    await page.getByRole("button", { name: "Use the sample log" }).click();
    await page.getByRole("button", { name: "RBTools" }).click();
    await page.getByText("of 320 calls").waitFor();
  },

  async wall(page) {
    await page.goto("/kiosk?title=Tidewater&theme=dark&days=mon-fri&workday=9-17&hours=24");
    await page.getByRole("region", { name: "Needs review" }).waitFor();
    await page.locator('main[data-active="false"]').waitFor();
  },
};
