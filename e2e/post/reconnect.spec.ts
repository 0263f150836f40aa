import { expect, test } from "../land/project.ts";
import { expectAccessible } from "../support/index.ts";

test("after a restart of the browser or of Slipway, the printed address reconnects Post and Land", async ({
  project: create,
  startApp,
  signIn,
  page,
}) => {
  const project = await create();
  await project.branch("topic", { "a.txt": "a\n" });
  const { id } = await project.approved();
  let app = await startApp(["open"], { cwd: project.folder });
  const { origin, port, hash } = new URL(app.url);
  const context = page.context();
  await signIn(project.ann, { app: origin });

  const notice = page.getByRole("status").filter({ hasText: "Reconnect to your work tree" });
  const comeBack = () => page.evaluate(() => dispatchEvent(new Event("focus")));
  async function openInNewTab(address: string) {
    const tab = await context.newPage();
    await Promise.all([tab.waitForResponse("**/_bridge/describe"), tab.goto(address)]);
    await tab.close();
  }

  await test.step("Post, in a tab that has outlived Slipway", async () => {
    await page.goto(`${origin}/post${hash}`);
    await expect(page.getByRole("region", { name: "a.txt" })).toBeVisible();
    await app.stop();
    app = await startApp(["open", "--port", port], { cwd: project.folder });
    await comeBack();
    await expect(notice).toBeVisible();
    await expectAccessible(page);

    await openInNewTab(app.url);
    await comeBack();
    await expect(page.getByRole("region", { name: "a.txt" })).toBeVisible();
    await expect(notice).toBeHidden();
  });

  await test.step("Land, once the browser has dropped its session cookies", async () => {
    const state = await context.storageState({ indexedDB: true });
    const lasting = state.cookies.filter(({ expires }) => expires > 0);
    expect(JSON.stringify([lasting, state.origins])).not.toContain(app.url.split("=")[1]);
    await context.clearCookies();
    await context.addCookies(lasting);

    await page.goto(`${origin}/r/${id}/`);
    await page.getByRole("region", { name: "Landing" }).getByRole("button", { name: "Land" }).click();
    await expect(notice).toBeVisible();

    await openInNewTab(app.url);
    await comeBack();
    await page.getByRole("dialog").getByRole("button", { name: /^Land/ }).click();
    await expect.poll(() => project.git("ls-tree", "--name-only", "main")).toContain("a.txt");
  });
});
