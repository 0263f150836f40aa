import { rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Locator, Page } from "playwright/test";
import { BRIDGE_HEADER, BRIDGE_PATH, SECRET_PARAMETER } from "../../src/workflows/bridgeProtocol.ts";
import { expectAccessible } from "../support/index.ts";
import { test as base, expect, type Project, poem } from "./project.ts";

const test = base.extend<{ openFrom(project: Project, id: number): Promise<Locator> }>({
  /** Shows a request to Ann under `slipway open` in her clone, and presses Land. */
  openFrom: ({ page, startApp, signIn }, use) =>
    use(async (project, id) => {
      const app = await startApp(["open"], { cwd: project.folder });
      await signIn(project.ann, { app: app.url });
      const { origin, hash } = new URL(app.url);
      await page.goto(`${origin}/r/${id}/${hash}`);
      return pressLand(page);
    }),
});

async function pressLand(page: Page): Promise<Locator> {
  await page.getByRole("region", { name: "Landing" }).getByRole("button", { name: "Land" }).click();
  return page.getByRole("dialog", { name: /^Land #/ });
}

function step(dialog: Locator, text: string): Locator {
  return dialog
    .getByRole("list", { name: "Steps" })
    .getByRole("listitem")
    .filter({ hasText: text })
    .getByRole("img");
}

test("shows a stack's plan, keeps an edited message, and reports each step", async ({
  project: create,
  openFrom,
  page,
  home,
}) => {
  const project = await create();
  await project.branch("first", { "dos.txt": "a\r\n", "data.bin": Uint8Array.from([0, 1, 2]) });
  const first = await project.posted("slipway", "--summary", "The <b>base</b>");
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }) });
  const second = await project.posted("slipway", "--summary", "On top", "--depends-on", String(first));
  const released = join(home, "released");
  await project.script("pre-push", `while [ ! -e ${released} ]; do sleep 0.02; done`);

  const dialog = await openFrom(project, second);
  const stack = dialog.getByRole("list", { name: "What lands" });
  await expect(stack.getByRole("heading")).toHaveText([`#${first} The <b>base</b>`, `#${second} On top`]);
  await expect(stack).toContainText("dos.txt: CRLF line endings");
  await expect(dialog.getByLabel("From")).toHaveValue("topic");
  await expect(dialog.getByLabel("Destination")).toHaveValue("main");
  await stack.getByText("Commit message").last().click();
  await dialog.getByLabel(`Message for #${second}`).fill("In my own words\n\n# kept");
  await expectAccessible(page, "dialog");

  await page.reload();
  await pressLand(page);
  await expect(dialog.getByLabel(`Message for #${second}`)).toHaveValue("In my own words\n\n# kept");
  await dialog.getByRole("radio", { name: "Squash" }).check();
  await expect(step(dialog, 'Squash "topic" into "main"')).toHaveAccessibleName("waiting");
  await expect(dialog.getByRole("button", { name: "Land and push" })).toBeEnabled();
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(step(dialog, 'Push "main" to origin')).toHaveAccessibleName("running");
  await expect(step(dialog, 'Squash "topic" into "main"')).toHaveAccessibleName("done");
  await expect(step(dialog, 'Delete "topic"')).toHaveAccessibleName("waiting");
  await writeFile(released, "");

  await expect(step(dialog, 'Delete "topic"')).toHaveAccessibleName("done");
  const commit = await project.atOrigin("rev-parse", "main");
  await expect(page.getByRole("region", { name: "Landing" })).toContainText(`Pushed to main (${commit})`);
  await expect(dialog).toContainText(`#${second} has landed on main as ${commit.slice(0, 10)}.`);
  expect(await project.atOrigin("log", "-1", "--format=%B")).toBe("In my own words\n\n# kept\n");
  expect(await project.atOrigin("diff", "--name-only", "main~2", "main")).toBe("data.bin\ndos.txt\npoem.txt");
  expect(await project.git("branch")).toBe("  first\n* main");
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(dialog).toBeHidden();
});

test("stops at a difference, a new diff or a hook, and finishes after a rejected push", async ({
  project: create,
  openFrom,
}) => {
  const project = await create();
  await project.branch("topic", { "poem.txt": poem({ 2: "second" }) });
  await project.git("branch", "clash", "main");
  const request = await project.approved();
  await project.ann.api.put(request.path, { "extra_data.local_branch": "topic" });
  await project.git("checkout", "clash");
  await project.repository.commit({ "poem.txt": poem({ 2: "other" }) });
  await project.git("checkout", "topic");
  await project.repository.commit({ "extra.txt": "x\n" });

  const dialog = await openFrom(project, request.id);
  const land = dialog.getByRole("button", { name: "Land and push" });
  const back = dialog.getByRole("button", { name: "Back to the plan" });
  await expect(dialog.getByRole("alert")).toContainText("differ from the reviewed diff: extra.txt");
  await expect(land).toBeDisabled();
  await dialog.getByRole("checkbox", { name: "Push" }).uncheck();
  await dialog.getByLabel("Destination").selectOption("clash");
  await expect(dialog.getByRole("alert")).toContainText('conflicts with "clash" in: poem.txt');
  await dialog.getByLabel("Destination").selectOption("main");
  await dialog.getByRole("checkbox", { name: "Close as completed" }).check();
  await dialog.getByRole("checkbox", { name: "Land them unreviewed" }).check();

  const before = await project.state();
  await request.addRevision();
  await land.click();
  await expect(dialog.getByRole("alert")).toContainText("has a new diff");
  await back.click();
  await expect(dialog).toContainText("predates its latest diff, revision 2");
  await expect(dialog.getByRole("alert")).toBeHidden();

  const hook = await project.script("pre-commit", "echo lint failed; exit 1");
  await land.click();
  await expect(dialog.getByRole("alert")).toContainText("lint failed");
  await expect(step(dialog, 'Merge "topic"')).toHaveAccessibleName("failed");
  expect(await project.state()).toEqual(before);
  await rm(hook);
  await back.click();

  const gate = await project.script(
    "pre-receive",
    "echo frozen; exit 1",
    join(project.repository.origin, "hooks"),
  );
  await land.click();
  await expect(dialog.getByRole("alert")).toContainText("The push to origin failed: remote: frozen");
  expect(await project.git("branch", "--list", "topic")).toBe("  topic");
  await rm(gate);
  await dialog.getByRole("button", { name: "Finish" }).click();
  await expect(dialog.getByRole("button", { name: "Done" })).toBeFocused();
  expect(await project.atOrigin("rev-list", "--count", "--first-parent", "main")).toBe("2");
  expect((await request.read()).status).toBe("submitted");
});

test("without a work tree, gives a command that lands the change", async ({
  project: create,
  page,
  signIn,
  context,
  rb,
}) => {
  const project = await create();
  await project.branch("topic", { "a.txt": "a\n" });
  const request = await rb.request(project.ann, { repository: project.repository, summary: "From afar" });
  await signIn(project.ann);
  await page.goto(`/r/${request.id}/`);
  await expect(page.getByRole("heading", { name: "Not ready to land" })).toBeVisible();
  await expect(page.getByRole("button", { name: "Land", exact: true })).toBeHidden();

  await project.shipIt(request.id);
  await page.reload();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const dialog = await pressLand(page);
  await dialog.getByRole("button", { name: "Copy the command" }).click();
  await expect(page.getByText("Copied the command.").last()).toBeVisible();
  const command = await page.evaluate(() => navigator.clipboard.readText());
  expect(command).toBe(`slipway land -r ${rb.url}r/${request.id}/ --dest main --no-squash --push --close`);
  await dialog.getByText("--no-squash").click();
  expect(await page.evaluate(() => String(getSelection()))).toBe(command);
  expect((await project.run("slipway", command.split(" ").slice(1))).exitCode).toBe(0);
  expect(await project.atOrigin("log", "-1", "--format=%s")).toBe("From afar");
});

test("the bridge refuses a branch dressed as an option", async ({ project: create, startApp, request }) => {
  const project = await create();
  const { origin, hash } = new URL((await startApp(["open"], { cwd: project.folder })).url);
  const headers = { origin, [BRIDGE_HEADER]: new URLSearchParams(hash.slice(1)).get(SECRET_PARAMETER) ?? "" };
  const before = await project.state();
  for (const [intent, data] of [
    ["surveyLanding", { destination: "main", source: "--all" }],
    ["land", { destination: "--orphan" }],
    ["push", { destination: "--force" }],
    ["deleteBranch", { name: "--remotes", tip: "x" }],
  ] as const) {
    const answer = await request.post(`${origin}${BRIDGE_PATH}${intent}`, { headers, data });
    expect((await answer.json()).error, intent).toContain("is not a valid");
  }
  const forced = await request.post(`${origin}${BRIDGE_PATH}push`, {
    headers,
    data: { destination: "+main" },
  });
  expect((await forced.json()).error).toContain('no branch called "+main"');
  expect(await project.state()).toEqual(before);
});
