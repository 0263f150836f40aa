import { extractText } from "unpdf";
import { number, numbered, open, press, thread } from "../diff/viewer.ts";
import { seed } from "../inbox/seed.ts";
import { expect, type Page, test } from "../support/index.ts";
import { addToken } from "../tokens/tokens.ts";

/** The text of a real printout, with its white space made single. */
async function printed(page: Page): Promise<string> {
  const pdf = await page.pdf({
    format: "A4",
    margin: { top: "1cm", right: "1cm", bottom: "1cm", left: "1cm" },
  });
  const { text } = await extractText(new Uint8Array(pdf));
  return text.join(" ").replace(/\s+/g, " ");
}

/** Presses Ctrl+P, and waits until the app opens the print dialog. */
async function askToPrint(page: Page): Promise<void> {
  await page.evaluate(() => {
    window.print = () => document.body.setAttribute("data-printed", "");
  });
  await press(page, "ControlOrMeta+p");
  await expect(page.locator("body")).toHaveAttribute("data-printed");
}

const numbersAfter = (word: string, text: string) =>
  [...text.matchAll(new RegExp(`${word} (\\d+)`, "g"))].map((match) => Number(match[1]));
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

test("a diff and a conversation print whole, folded parts too, and the screen stays as it was", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(
    ann,
    { "z.txt": "latch\nrusty\nbolt\n" },
    {
      "a.txt": numbered(200, {}, "plank"),
      "yarn.lock": numbered(30, {}, "package"),
      "z.txt": "latch\noiled\nbolt\n",
    },
  );
  const comments = [{ file: "z.txt", line: 2, text: "Which oil?" }];
  await request.review(bob, { body: numbered(120, {}, "remark"), comments });
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/#a.txt:R40`);
  await expect(page.getByRole("button", { name: /z.txt/ })).toContainText("1");
  await press(page, "c");
  await page.keyboard.type("Half a thou");
  const place = await number(page, 40).boundingBox();

  const hasty = await printed(page);
  expect(numbersAfter("plank", hasty)).toEqual(upTo(200));
  expect(numbersAfter("package", hasty)).toEqual(upTo(30));
  expect(hasty).toMatch(/Which oil\?/);
  expect(hasty).not.toMatch(/Search and commands|Filter the files|Viewed/);
  await expect.poll(() => number(page, 40).boundingBox()).toEqual(place);
  await page.keyboard.type("ght");
  await expect(page.getByRole("textbox", { name: "Comment" })).toHaveValue("Half a thought");

  await askToPrint(page);
  expect(await printed(page)).not.toContain("not loaded");

  await page.goto(`/r/${request.id}/`);
  await expect(thread(page, "Which oil?")).toBeVisible();
  await page.getByRole("button", { name: "Fold all" }).click();
  await askToPrint(page);
  const conversation = await printed(page);
  expect(numbersAfter("remark", conversation)).toEqual(upTo(120));
  expect(conversation).toContain("oiled");
  expect(conversation).toContain("Which oil?");
  await expect(thread(page, "Which oil?")).toBeHidden();

  await page.getByRole("button", { name: /^Review/ }).click();
  await expect(page.getByRole("dialog")).toContainText("plank 40");
  const dialog = await printed(page);
  expect(dialog).toContain("Half a thought");
  expect(dialog).not.toContain("remark");
});

test("the inbox, a patch about to be posted and a token's policy print whole", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  await seed(
    rb,
    upTo(45).map((at) => ({ author: bob, reviewers: [ann], summary: `Change ${at}`, updated: 60 * at })),
  );
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(page.getByRole("heading", { name: "Your turn 45" })).toBeVisible();
  await press(page, ...Array(30).fill("j"));
  const current = page.locator("li[aria-current]");
  const place = await current.boundingBox();
  expect(numbersAfter("Change", await printed(page)).sort((a, b) => a - b)).toEqual(upTo(45));
  await expect.poll(() => current.boundingBox()).toEqual(place);

  await page.goto("/post");
  const patch = `--- /dev/null\n+++ b/a.txt\n@@ -0,0 +1,150 @@\n${numbered(150, {}, "+plank")}`;
  await page.getByRole("textbox", { name: "Patch", exact: true }).fill(patch);
  await expect(number(page, 1)).toBeVisible();
  expect(numbersAfter("plank", await printed(page))).toEqual(upTo(150));

  const rules = Object.fromEntries(upTo(120).map((id) => [id, { block: ["*"] }]));
  const token = await addToken(ann, "Bot", { resources: { repository: rules } });
  await page.goto(`/tokens/${token.id}`);
  await expect(page.getByRole("textbox", { name: "Policy JSON" })).toContainText("repository");
  const policy = await printed(page);
  expect([...policy.matchAll(/"(\d+)":/g)].map((match) => Number(match[1]))).toEqual(upTo(120));
  expect(policy).toContain(await page.getByRole("rowheader").last().locator("code").textContent());
});
