import { expect, test } from "../support/index.ts";
import { runWithLibrary } from "./library.ts";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

test("the drawer lists each load, and leads to the explorer", async ({ page, rb, signIn }) => {
  const ann = await rb.user("ann");
  const change = await rb.request(ann, { description: "a *b* <i>" });
  const calls = [];
  page.on("request", (request) => request.url().includes("/_rb/api/") && calls.push(request));
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await page.getByRole("button", { name: /^Account/ }).click();
  await page.getByRole("menuitem", { name: "API console" }).click();
  const drawer = page.getByRole("region", { name: "API console" });
  await expect(drawer.getByRole("row", { name: /reviews\/draft/ })).toContainText(/404\d+ ms\d+ bytes/);
  await expect(async () => {
    expect(await drawer.getByRole("row").count()).toBe(calls.length + 1);
    expect(await drawer.textContent()).toContain(`${calls.length} calls in the last hour`);
  }).toPass();

  await drawer.getByRole("link", { name: `/${change.path}?expand` }).click();
  await page.keyboard.press("Escape");
  await expect(drawer).toBeHidden();
  await expect(
    page.getByRole("region", { name: "Text types of description" }).getByRole("figure"),
  ).toHaveText(["raw (plain)a *b* <i>", "plaina *b* <i>", "markdowna \\*b\\* <i>", "htmla *b* &lt;i&gt;"]);
});

test("the explorer follows templates and links, hides tokens, and copies calls that run", async ({
  page,
  rb,
  signIn,
  run,
  home,
}) => {
  const ann = await rb.user("ann");
  const token = await ann.token();
  await signIn(ann);
  await page.goto("/console");
  await page.getByLabel("URI template").selectOption("user");
  await page.getByLabel("username").fill(ann.username);
  await page.getByRole("button", { name: "Go", exact: true }).click();
  const answer = page.getByRole("region", { name: "Answer" });
  await expect(answer).toContainText(`${ann.username}@example.com`);

  const copied = async (name) => {
    await page.getByRole("button", { name }).click();
    const text = await page.evaluate(() => navigator.clipboard.readText());
    expect(text).not.toContain(token);
    return text;
  };
  const env = { REVIEWBOARD_API_TOKEN: token };
  const byCode = await runWithLibrary(run, home, await copied("Copy as code"), env);
  expect(JSON.parse(byCode.stdout).username).toBe(ann.username);
  const byCurl = await run("sh", ["-c", await copied("Copy as curl")], { env });
  expect(JSON.parse(byCurl.stdout).user.username).toBe(ann.username);

  await answer.getByRole("link", { name: /api-tokens/ }).click();
  await answer.getByText("0", { exact: true }).click();
  await expect(answer).toContainText('token "(hidden)"');
  await page.getByLabel("Address").fill("../media/");
  await page.keyboard.press("Enter");
  await expect(page.getByText("That address leads out of the API.")).toBeVisible();
});
