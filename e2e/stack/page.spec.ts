import { expect, test } from "../post/support.ts";
import { expectAccessible } from "../support/index.ts";
import { postedStack, published } from "./support.ts";

test("the Post page shows a stack's plan, saves drafts and publishes an update", async ({
  rb,
  ann,
  repository,
  post,
  page,
  startApp,
  signIn,
}) => {
  await repository.commit({ "src/hinge.txt": "oiled\n" }, "Oil the hinge");
  await repository.commit({ "latch.txt": "brass\n" }, "Fit a latch");
  await repository.commit({ "bell.txt": "ring\n" }, "Hang a bell");
  const { origin, hash } = new URL((await startApp(["open"], { cwd: repository.workTree })).url);
  await signIn(ann, { app: origin });
  await page.goto(`${origin}/post${hash}`);
  await page.getByRole("radiogroup", { name: "Source" }).getByText("Stack").click();
  const plan = page.getByRole("list", { name: "Plan" }).getByRole("listitem");
  await expect(plan).toHaveText([/Oil the hinge New/, /Fit a latch New/, /Hang a bell New/]);
  await page.getByRole("radio", { name: /Fit a latch/ }).check();
  await expect(page.getByRole("region", { name: "latch.txt" })).toContainText("brass");

  await page.getByRole("button", { name: "Publish 3 requests" }).click();
  await expect(page.getByRole("alert")).toHaveText(
    /^To be published, the request needs a reviewer.*\sNothing was posted.$/,
  );
  await page.getByRole("textbox", { name: "People" }).fill(rb.admin.username);
  await page.getByRole("button", { name: "Save drafts" }).click();
  await page.getByRole("link", { name: /^Open #/ }).click();
  await expect(page.getByRole("navigation", { name: "Stack" }).getByRole("link")).toHaveText([
    /Oil the hinge Unpublished/,
    /Fit a latch Unpublished/,
    /Hang a bell Unpublished/,
  ]);

  const { ids, actions } = await postedStack(post(["--stack", "--json", "-p"]));
  expect(actions).toEqual(["update", "update", "update"]);
  await page.goto(`${origin}/post`);
  await expect(page.getByText(`#${ids[2]} is one commit of a stack`)).toBeVisible();
  await repository.git("rebase", "--onto", "HEAD~2", "HEAD~1");
  await repository.write({ "bell.txt": "chime\n" });
  await repository.git("commit", "--all", "--amend", "--no-edit");
  await page.goto(`${origin}/post?source=stack`);
  await expect(plan).toHaveText([
    `Oil the hinge Unchanged #${ids[0]}`,
    `Hang a bell Update diff, dependencies #${ids[2]}`,
    new RegExp(`Fit a latch Dropped.*#${ids[1]}`),
  ]);
  await page.getByRole("textbox", { name: "What changed" }).fill("No latch");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Publish 1 request" }).click();
  await page.getByRole("link", { name: `Open #${ids[2]}` }).click();
  await expect(page.getByText("No latch")).toBeVisible();
  expect(await published(rb.admin, [ids[2]])).toEqual([["Hang a bell", [ids[0]], 2]]);
  await expect(page.getByRole("button", { name: "Down the stack" })).toBeEnabled();
  await page.keyboard.press("<");
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Oil the hinge");
  await expect(page.getByRole("navigation", { name: "Stack" }).getByRole("link")).toHaveText([
    /hinge/,
    /bell/,
  ]);
});

test("requests that were linked by hand show as a stack, and one that stands alone asks for nothing", async ({
  rb,
  ann,
  page,
  signIn,
}) => {
  const bob = await rb.user("bob");
  const change = (publish = true) =>
    rb.change(ann, { "a.txt": "old\n" }, { "a.txt": "new\n" }, { reviewers: [bob], publish });
  const [secret, lower, upper, alone] = await Promise.all([change(false), change(), change(), change()]);
  await lower.update({ depends_on: secret.id });
  await upper.update({ depends_on: lower.id });
  const stackCalls: string[] = [];
  page.on("request", (call) => call.url().includes("blocks") && stackCalls.push(call.url()));

  await signIn(bob);
  await page.goto(`/r/${alone.id}/`);
  await expect(page.getByRole("region", { name: "Landing" })).toBeVisible();
  const bar = page.getByRole("navigation", { name: "Stack" });
  await expect(bar).toBeHidden();
  expect(stackCalls).toEqual([]);

  await page.goto(`/r/${upper.id}/`);
  await expect(bar.getByRole("listitem")).toHaveText([
    `#${secret.id} Not visible to you`,
    /In review/,
    /In review/,
  ]);
  expect(stackCalls).toHaveLength(2);
});
