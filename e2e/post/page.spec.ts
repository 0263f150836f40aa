import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { SLIPWAY } from "../support/commands.ts";
import type { Page } from "../support/index.ts";
import { expectAccessible, gate, PNG } from "../support/index.ts";
import { test as base, expect, GATE, requestsOf } from "./support.ts";

const test = base.extend<{ openInTree(path: string): Promise<void> }>({
  openInTree: ({ startApp, signIn, page, repository, ann }, use) =>
    use(async (path) => {
      const { origin, hash } = new URL((await startApp(["open"], { cwd: repository.workTree })).url);
      await signIn(ann, { app: origin });
      await page.goto(origin + path + hash);
    }),
});

const field = (page: Page, name: string) => page.getByRole("textbox", { name, exact: true });

async function press(page: Page, button: string): Promise<number> {
  await page.getByRole("button", { name: button, exact: true }).click();
  return Number((await page.getByRole("link", { name: /^Open #/ }).textContent())?.split("#")[1]);
}

test.beforeEach(async ({ repository }) => {
  await repository.commit(
    { "gate.txt": GATE.replace("line 2\n", "two\n"), "logo.png": PNG },
    "Mend the gate\n\nIt squeaked.",
  );
  await repository.commit({ "src/hinge.txt": "oiled\n", "notes [1].txt": "private\n" }, "Oil the hinge");
});

test("publishes a branch without an unticked file, and its command does the same", async ({
  page,
  openInTree,
  stored,
  run,
  repository,
  rb,
}) => {
  await openInTree("/post");
  await expect(field(page, "Summary")).toHaveValue("Mend the gate");
  await expect(page.getByText("oiled")).toBeVisible();
  expect(page.url()).not.toContain("#");
  await expectAccessible(page);

  await field(page, "Testing done").fill("Ann's own ears");
  await field(page, "People").fill("nobody");
  await page.reload();
  await page.getByRole("button", { name: "Publish" }).click();
  await expect(page.getByRole("alert")).toContainText('There is no user named "nobody"');

  await field(page, "People").fill(rb.admin.username);
  await page.getByRole("checkbox", { name: "Include notes [1].txt" }).uncheck();
  const request = await stored(await press(page, "Publish"));
  expect(request).toMatchObject({
    public: true,
    testing_done: "Ann's own ears",
    paths: ["gate.txt", "logo.png", "src/hinge.txt"],
  });
  expect([request.commits.length, request.files[1].hasContent]).toEqual([2, true]);

  const command = (await page.getByText(/^slipway post/).textContent())?.replace("slipway", '"$0" "$1"');
  const { stdout } = await run("sh", ["-c", `${command} --json`, process.execPath, SLIPWAY], {
    cwd: repository.workTree,
  });
  expect(await stored(JSON.parse(stdout).review_request_id)).toEqual(request);
});

test("finds the request to update, and changes only what was edited", async ({
  page,
  openInTree,
  posted,
  stored,
  repository,
  rb,
  ann,
}) => {
  const id = await posted(["-p", "--target-people", rb.admin.username, "--summary", "My own title"]);
  await repository.commit({ "latch.txt": "new\n" }, "Add a latch");
  await openInTree("/post");
  await expect(page.getByLabel("Review request")).toHaveValue(String(id));
  await expect(field(page, "Summary")).toHaveValue("My own title");
  await field(page, "What changed").fill("Now with a latch");
  expect(await press(page, "Publish update")).toBe(id);
  expect(await stored(id)).toMatchObject({ revision: 2, summary: "My own title", hasDraft: false });
  expect((await ann.api.get(`review-requests/${id}/changes/`)).changes[0].text).toBe("Now with a latch");

  // From the request's page, the branch that it was posted from is chosen, whichever is checked out.
  await repository.git("checkout", "main");
  await page.getByRole("link", { name: `Open #${id}` }).click();
  await page.getByRole("button", { name: "Update the diff" }).click();
  await expect(page.getByRole("combobox", { name: "Branch" })).toHaveValue("topic");
  await expect(page.getByRole("combobox", { name: "Review request" })).toHaveValue(String(id));
  await page.getByRole("radio", { name: "Patch" }).check();
  await expect(page.getByRole("heading", { name: `Update #${id}` })).toBeVisible();
});

test("saves one commit of another branch as a squashed draft", async ({
  page,
  openInTree,
  stored,
  repository,
}) => {
  await repository.git("checkout", "main");
  await openInTree("/post");
  await expect(page.getByRole("heading", { name: "Nothing to post" })).toBeVisible();
  await repository.git("checkout", "-b", "third");
  await repository.commit({ "third.txt": "3\n" }, "Made in a terminal");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(page.getByLabel("Branch")).toHaveValue("third");
  await expect(field(page, "Summary")).toHaveValue("Made in a terminal");

  await page.getByLabel("Branch").selectOption("topic");
  await expect(field(page, "Summary")).toHaveValue("Mend the gate");
  await page.getByLabel("Base").selectOption("main");
  await page.getByLabel("First commit").selectOption({ index: 1 });
  await expect(field(page, "Summary")).toHaveValue("Oil the hinge");
  await page.getByLabel("Squash").check();
  expect(await stored(await press(page, "Save draft"))).toMatchObject({
    public: false,
    created_with_history: false,
    paths: ["notes [1].txt", "src/hinge.txt"],
    extra_data: { local_branch: "topic" },
  });
});

test("without a work tree, takes a dropped patch over a pasted parent diff", async ({
  page,
  signIn,
  stored,
  repository,
  ann,
}) => {
  await repository.commit({ "gate.txt": GATE.replace("line 2\n", "deux\n"), "extra.txt": "extra\n" });
  await signIn(ann);
  await page.goto("/post");
  await page.getByLabel("Repository").selectOption(repository.name);
  await field(page, "Patch").fill("Dear reviewers");
  await expect(page.getByRole("alert")).toContainText("This is not a patch");

  const windows = Buffer.from(
    `\uFEFF${Buffer.from(await repository.diff("HEAD~1"))}`.replaceAll("\n", "\r\n"),
    "utf16le",
  );
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], "change.patch"));
      return transfer;
    },
    [...windows],
  );
  await page.getByText("Drop a patch here").dispatchEvent("drop", { dataTransfer });
  await field(page, "Parent diff (optional)").fill(
    Buffer.from(await repository.diff("origin/main", "HEAD~1")).toString(),
  );
  await page.getByRole("checkbox", { name: "Include extra.txt" }).uncheck();
  await field(page, "Summary").fill("From a patch");
  const request = await stored(await press(page, "Save draft"));
  expect(request).toMatchObject({
    summary: "From a patch",
    paths: ["gate.txt"],
    files: [{ parent: expect.any(String) }],
  });
});

test("a patch updates a request that has a history", async ({
  page,
  signIn,
  posted,
  stored,
  repository,
  ann,
}) => {
  const id = await posted();
  await signIn(ann);
  await page.goto(`/post?repository=${repository.name}`);
  await field(page, "Patch").fill(Buffer.from(await repository.diff("origin/main", "HEAD~1")).toString());
  await page.getByLabel("Review request").selectOption(String(id));
  await press(page, "Save draft");
  await expect(page.getByText("without their content")).toBeVisible();
  expect((await stored(id)).paths).toEqual(["gate.txt", "logo.png"]);
  expect(await requestsOf(ann)).toHaveLength(1);
});

test("Apply puts a suggestion into the work tree, unless its lines have changed", async ({
  page,
  openInTree,
  repository,
  rb,
  ann,
}) => {
  const request = await rb.request(ann, { repository });
  const suggest = (file: string, line: number, text: string) => ({
    file,
    line,
    text: `\`\`\`suggestion\n${text}\n\`\`\``,
    fields: { text_type: "markdown" },
  });
  await request.review(rb.admin, {
    comments: [suggest("gate.txt", 2, "deux\nbis"), suggest("src/hinge.txt", 1, "greased")],
  });
  await repository.write({ "src/hinge.txt": "my newer work\n" });
  await openInTree(`/r/${request.id}/`);
  const apply = (text: string) =>
    page.getByRole("figure").filter({ hasText: text }).getByRole("button", { name: "Apply" });
  const onDisk = (path: string) => readFile(join(repository.workTree, path), "utf8");

  await page.getByText("deux").hover();
  await apply("deux").click();
  await expect(page.getByRole("button", { name: "Applied" })).toBeVisible();
  expect(await onDisk("gate.txt")).toBe(GATE.replace("line 2\n", "deux\nbis\n"));

  await page.getByText("greased").hover();
  await apply("greased").click();
  await expect(page.getByRole("alert")).toContainText("These lines have changed");
  expect(await onDisk("src/hinge.txt")).toBe("my newer work\n");
});

test("a picture that is slow to upload keeps what was typed in other fields", async ({
  page,
  openInTree,
}) => {
  const upload = gate();
  await page.route(/user-file-attachments\/$/, (route) => upload.opened.then(() => route.continue()));
  await openInTree("/post");
  await page
    .getByRole("group", { name: "Description editor" })
    .locator("input[type=file]")
    .setInputFiles({ name: "slow.png", mimeType: "image/png", buffer: PNG });
  await field(page, "Testing done").fill("Typed meanwhile");
  upload.open();
  await expect(field(page, "Description")).toHaveValue(/slow.png/);
  await expect(field(page, "Testing done")).toHaveValue("Typed meanwhile");
});

test("a pasted mail whose spaces were changed is refused before anything is created", async ({
  page,
  openInTree,
  repository,
  ann,
}) => {
  const mail = await repository.git("format-patch", "-1", "--stdout", "--full-index");
  await openInTree("/post?source=patch");
  await field(page, "Patch").fill(`${mail}\n${mail}`);
  await expect(page.getByRole("alert")).toContainText("more than once");

  await field(page, "Patch").fill(mail.replace("-dry", "-  dry"));
  await page.getByRole("button", { name: "Save draft" }).click();
  await expect(page.getByRole("alert")).toContainText("does not apply to src/hinge.txt (line 1 differs)");
  expect(await requestsOf(ann)).toEqual([]);
});
