import { expectAccessible, gate } from "../support/index.ts";
import { box, button, expect, reviewWith, test } from "./helpers.ts";

const region = (page, name: string) => page.getByRole("region", { name, exact: true });

test("the conversation shows the size, files and commits, from the patch that the diff then reuses", async ({
  page,
  rb,
  signIn,
  ann,
  bob,
}) => {
  const repository = await rb.gitRepository({ "src/gate.py": "open\nshut\n", "old notes.txt": "rust\n" });
  await repository.commit({ "src/gate.py": "open\nlatch\nlock\noil\n" }, "Latch the gate\n\nIt swung.");
  await repository.commit({ "old notes.txt": null }, "Drop the notes");
  const change = await rb.request(ann, { repository, history: true, reviewers: [bob] });
  await change.review(bob, { body: "Looking" });
  const [reviews, patch] = [gate(), gate()];
  const calls: string[] = [];
  await page.route(/\/reviews\/\?/, (route) => reviews.opened.then(() => route.fallback()));
  await page.route(/\/diffs\/\d/, (route) => {
    calls.push(new URL(route.request().url()).pathname.replace(/.*\/diffs/, ""));
    return patch.opened.then(() => route.fallback());
  });
  await signIn(bob);
  await page.goto(`/r/${change.id}/`);
  const changes = region(page, "Changes");
  await expect(changes).toContainText("Revision 1");
  const { height } = await changes.boundingBox();
  expect(calls).toEqual([]);
  reviews.open();
  patch.open();
  await expect(changes).toContainText("Revision 1 2 files +3−2 gate.py, old notes.txt");
  const commits = changes.getByRole("list", { name: "Commits" }).getByRole("link");
  await expect(commits).toHaveText(["Latch the gate", "Drop the notes"]);
  expect((await changes.boundingBox()).height).toBe(height);
  await expect(button(changes, "Update the diff")).toHaveCount(0);

  await changes.getByText("2 files").click();
  const files = changes.getByRole("list", { name: "Files of revision 1" }).getByRole("listitem");
  await expect(files).toHaveText(["src/gate.py +3−1", "old notes.txt deleted −1"]);
  await expectAccessible(page);
  await files.getByRole("link", { name: "old notes.txt" }).click();
  await expect(region(page, "old notes.txt")).toContainText("rust");
  expect(calls.filter((path) => /^\/1\/(commits\/)?$/.test(path)).sort()).toEqual(["/1/", "/1/commits/"]);
  await region(page, "old notes.txt").getByRole("checkbox", { name: "Viewed" }).check();
  await page.goBack();
  await expect(files.last().getByRole("img", { name: "Viewed" })).toBeVisible();
  await commits.first().click();
  await expect(region(page, "Commit message")).toContainText("It swung.");
});

test("Update the diff posts to the same request, and the history lists files and links attachments", async ({
  page,
  rb,
  signIn,
  ann,
}) => {
  const change = await rb.change(ann, { "a.txt": "a\n" }, { "a.txt": "b\n" });
  await change.attach("plan.txt", "Oil it\n", "text/plain");
  await change.repository.commit({ "new.txt": "one\ntwo\n" });
  await signIn(ann);
  await page.goto(`/r/${change.id}/`);
  await button(page, "Update the diff").click();
  await expect(page.getByRole("heading", { name: `Update #${change.id}` })).toBeVisible();
  await box(page, "Patch").fill(Buffer.from(await change.repository.diff()).toString());
  await button(page, "Publish update").click();
  await page.getByRole("link", { name: `Open #${change.id}` }).click();
  await expect(region(page, "Changes")).toContainText("Revision 2 2 files +3−1");
  expect((await ann.api.get(`${change.path}diffs/2/files/`)).total_results).toBe(2);

  const entry = page.getByRole("listitem", { name: "Revision 2" });
  await entry.getByText("Files", { exact: true }).click();
  await expect(entry.getByRole("listitem")).toHaveText(["a.txt +1−1", "new.txt added +2"]);
  await page.getByRole("list", { name: "Timeline" }).getByRole("link", { name: "plan.txt" }).click();
  await expect(page).toHaveURL(/\/file\/\d+\/$/);
  await expect(page.getByRole("main")).toContainText("Oil it");
});

test("the issue table filters by state and reviewer, settles an issue and leads to its thread", async ({
  page,
  rb,
  visit,
  change,
  ann,
  bob,
}) => {
  const cat = await rb.user("cat");
  const issue = (text: string) => ({ text, issue_opened: true });
  const first = await reviewWith(bob, change, [issue("Rusty"), issue("Loose"), { text: "Nice" }]);
  await reviewWith(cat, change, [issue("Squeaks")]);
  await ann.api.put(first.comments[1].links.self.href, { issue_status: "dropped" });
  await visit(ann);
  await page.keyboard.press("Shift+I");
  const dialog = page.getByRole("dialog");
  const rows = dialog.getByRole("row").filter({ has: page.getByRole("cell") });
  await expect(rows).toHaveText([
    /Open issue.*Rusty.*bob/,
    /Dropped.*Loose.*bob/,
    /Open issue.*Squeaks.*cat/,
  ]);
  await expectAccessible(page);
  await dialog.getByRole("radio", { name: "Open 2" }).check();
  await expect(rows).toHaveText([/Rusty/, /Squeaks/]);
  await dialog.getByRole("combobox", { name: "Reviewer" }).selectOption(cat.username);
  await button(rows, "Fixed").click();
  await expect(dialog.getByRole("radio", { name: "Fixed 1" })).toBeAttached();
  await expect(rows).toHaveText([/^Fixed.*Squeaks/]);
  expect(await change.read()).toMatchObject({ issue_open_count: 1, issue_resolved_count: 1 });
  await button(rows, "Squeaks").click();
  await expect(page.getByRole("article").filter({ hasText: "Squeaks" })).toBeFocused();
});

test("a check is run or retried where the server allows it", async ({ page, rb, visit, change, ann }) => {
  const add = async (summary: string, state: string, fields = {}) =>
    (await ann.api.post(`${change.path}status-updates/`, { service_id: summary, summary, state, ...fields }))
      .status_update;
  const manual = await add("Deploy", "pending");
  await add("Flaky", "error", { "extra_data.can_retry": "true" });
  await add("Broken", "error");
  await add("Failed", "done-failure", { "extra_data.can_retry": "true" });
  // Stands in for an integration, which starts its check when the server signals it. Nothing listens for Flaky.
  await rb.python(
    `
    from reviewboard.reviews.models import StatusUpdate
    from reviewboard.reviews.signals import status_update_request_run
    StatusUpdate.objects.filter(pk=args).update(state=StatusUpdate.NOT_YET_RUN)
    def start(status_update, **_):
        if status_update.pk == args:
            status_update.state = StatusUpdate.PENDING
    status_update_request_run.connect(start, weak=False)`,
    manual.id,
  );
  await visit(ann);
  const checks = region(page, "Latest checks");
  await expect(checks.getByRole("button")).toHaveText(["Run", "Retry"]);
  await button(checks, "Run Deploy").click();
  await expect(checks).toContainText("Deploy running");
  expect((await ann.api.get(manual.links.self.href)).status_update.state).toBe("pending");
  await button(checks, "Retry Flaky").click();
  await expect(page.getByText("was asked to run Flaky. It has not started yet.")).toBeVisible();
});
