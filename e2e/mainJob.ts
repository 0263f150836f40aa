import type { Page } from "playwright/test";
import { expect } from "./support/index.ts";
import type { TestServer } from "./support/testServer.ts";

const numbered = (count: number, name: string) =>
  Array.from({ length: count }, (_, n) => `${name}_${n + 1} = ${n + 1}\n`).join("");

/**
 * Signs in, finds a request, reads it, comments on its diff and publishes a Ship It, then checks the result
 * through the API. `app` is where the app is served. `midway` runs while the comment is half written.
 */
export async function reviewAChange(
  page: Page,
  rb: TestServer,
  app: string,
  midway?: () => Promise<unknown>,
) {
  const [ann, bob, cat] = [await rb.user("ann"), await rb.user("bob"), await rb.user("cat")];
  // Five lines go from the top, so the server's rows run five ahead of the new file's lines.
  const kept = numbered(12, "kept");
  const change = await rb.change(
    ann,
    { "gate.py": `${numbered(5, "gone")}${kept}` },
    { "gate.py": `${kept}oil = 1\nswing()\n` },
    {
      summary: "Mend the gate",
      reviewers: [bob],
      fields: {
        description: "It **squeaks**.",
        description_text_type: "markdown",
        testing_done: "Swung it *twice*.",
      },
    },
  );
  await change.review(cat, {
    body: "One question",
    comments: [{ file: "gate.py", line: 12, text: "Is this still used?" }],
  });

  await page.goto(`${app}login`);
  await page.getByLabel("Username").fill(bob.username);
  await page.getByLabel("Password").fill(bob.password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();

  await page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "Incoming" }).click();
  await page.getByRole("link", { name: "Mend the gate" }).click();
  await expect(page).toHaveURL(`${app}r/${change.id}/`);
  await expect(page.getByRole("region", { name: "Description" }).getByRole("strong")).toHaveText("squeaks");
  await expect(page.getByRole("region", { name: "Testing done" })).toContainText("Swung it *twice*.");
  await expect(page.getByRole("listitem", { name: `Review by ${cat.username}` })).toContainText(
    "Is this still used?",
  );

  await page.getByRole("link", { name: "Diff", exact: true }).click();
  // The lines move down when the thread above them arrives.
  await expect(page.getByRole("region", { name: "gate.py" })).toContainText("Is this still used?");
  const line = (number: number) =>
    page.getByRole("button", { name: new RegExp(`^Line ${number}, new side`) });
  await line(13).hover();
  await page.mouse.down();
  await line(14).hover();
  await page.mouse.up();
  await page.getByRole("textbox", { name: "Comment" }).fill("Is one drop ");
  await midway?.();
  await page.getByRole("textbox", { name: "Comment" }).pressSequentially("enough?");
  await expect(page.getByLabel("Open an issue")).toBeChecked();
  await page.getByRole("button", { name: "Save", exact: true }).click();

  await page.getByRole("button", { name: "Review (1)" }).click();
  await page.getByLabel("Ship It").check();
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByText("1 Ship It")).toBeVisible();

  const { reviews } = await ann.api.get(`${change.path}reviews/`, { expand: "diff_comments" });
  const { rows } = await change.file("gate.py");
  expect(rows.find((row) => row.new === 13).row).toBe(18);
  expect(reviews.slice(1)).toMatchObject([
    {
      ship_it: true,
      links: { user: { title: bob.username } },
      diff_comments: [{ text: "Is one drop enough?", first_line: 18, num_lines: 2, issue_status: "open" }],
    },
  ]);

  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL(`${app}login`);
}
