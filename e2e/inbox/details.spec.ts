import { numbered } from "../diff/viewer.ts";
import { cachedKeys, expect, type TestRequest, test } from "../support/index.ts";
import { DAY, HOUR, seed } from "./seed.ts";
import { age, openView, row, scrollList, summaries } from "./support.ts";
import { controlTime, MINUTE } from "./time.ts";

test("the rows on screen show their size, failed checks and a stale Ship It", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob, cy] = [await rb.user("ann"), await rb.user("bob"), await rb.user("cy")];
  const repository = await rb.gitRepository({ "gate.py": numbered(9) });
  await repository.commit({ "gate.py": numbered(9, { 4: "oil" }), "latch.py": numbered(3) });
  const post = (summary: string) => rb.request(bob, { repository, summary, reviewers: [ann] });
  const check = async (request: TestRequest, summary: string, state: string) =>
    (await bob.api.post(`${request.path}status-updates/`, { service_id: summary, summary, state }))
      .status_update;

  const far = await post("Far down");
  await rb.python(
    `
    from datetime import datetime, timezone
    from reviewboard.reviews.models import ReviewRequest
    ReviewRequest.objects.filter(pk=args).update(last_updated=datetime(2020, 1, 1, tzinfo=timezone.utc))`,
    far.id,
  );
  await seed(
    rb,
    Array.from({ length: 30 }, (_, n) => ({ summary: `Between ${n}`, author: bob, reviewers: [ann] })),
  );
  const revised = await post("Revised");
  await revised.review(cy, { shipIt: true });
  await check(revised, "Old lint", "done-failure");
  await age(rb, revised);
  await revised.addRevision();
  const failing = await post("Failing");
  await failing.review(cy, { shipIt: true });
  const unitTests = await check(failing, "Unit tests", "done-failure");
  await check(failing, "Lint", "done-success");

  const time = await controlTime(context);
  const sizesAsked = () =>
    time.calls
      .flatMap((url) => /requests\/(\d+)\/diffs\/\d+\/files\/\?only-fields=extra_data/.exec(url)?.[1] ?? [])
      .map(Number);
  const detailCalls = () => time.calls.filter((url) => /requests\/\?.*status_updates/.test(url));
  const size = (summary: string) =>
    row(page, summary).getByRole("img", { name: "2 files, 4 lines added, 1 removed" });
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(row(page, "Failing").getByTitle("Unit tests", { exact: true })).toHaveText("1 check failed");
  await expect(row(page, "Failing").getByRole("img", { name: "1 Ship It", exact: true })).toBeVisible();
  await expect(
    row(page, "Revised").getByRole("img", { name: "1 Ship It, from before the newest revision" }),
  ).toBeVisible();
  await expect(row(page, "Revised")).not.toContainText("failed");
  for (const summary of ["Failing", "Revised"]) await expect(size(summary)).toHaveText("+4 −1");
  await time.settle();
  expect(sizesAsked()).toEqual([failing.id, revised.id]);
  expect(detailCalls()).toHaveLength(1);

  await scrollList(page, 10_000);
  await expect(size("Far down")).toBeVisible();
  await scrollList(page, 0);

  await bob.api.put(`${failing.path}status-updates/${unitTests.id}/`, { state: "done-success" });
  await time.pass(2 * MINUTE, MINUTE);
  await expect.poll(() => cachedKeys(page)).toContainEqual(expect.stringContaining("diff sizes"));
  await page.reload();
  await expect(size("Failing")).toBeVisible();
  await expect(row(page, "Revised").getByRole("img", { name: "from before" })).toBeVisible();
  await expect(row(page, "Failing")).not.toContainText("failed");
  await time.settle();
  expect(sizesAsked()).toEqual([failing.id, revised.id, far.id]);

  await test.step("a new revision that the poll finds has its own size, and outdates the Ship It", async () => {
    await age(rb, failing);
    await repository.commit({ "latch.py": numbered(5) });
    await failing.addRevision();
    await time.pass(MINUTE);
    await expect(row(page, "Failing")).toContainText("+6 −1");
    await expect(row(page, "Failing").getByRole("img", { name: "from before" })).toBeVisible();
  });
});

test("a view is sorted by its address, and says when it has sorted only a part", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const group = await rb.group("core", [ann]);
  const ids = await seed(rb, [
    { summary: "Step 10", author: bob, reviewers: [ann], added: 2 * DAY },
    { summary: "step 9", author: bob, reviewers: [ann], added: DAY },
    { summary: "Anchor", author: bob, group, added: 3 * DAY },
    { summary: "Only starred", author: bob },
  ]);
  await seed(
    rb,
    Array.from({ length: 260 }, (_, n) => ({
      summary: `Mine ${n}`,
      author: bob,
      branch: group,
      updated: HOUR + n,
    })),
  );
  await ann.api.post(`users/${ann.username}/watched/review-requests/`, { object_id: ids[3] });
  await signIn(ann);
  await page.goto("/dashboard/?view=turn");
  await expect(summaries(page)).toHaveText(["Step 10", "step 9", "Anchor"]);
  await page.keyboard.press("t");
  await page.getByRole("menuitem", { name: "Summary" }).click();
  await expect(summaries(page)).toHaveText(["Anchor", "step 9", "Step 10"]);
  await expect(page).toHaveURL(/sort=summary/);
  await openView(page, "To me");
  await expect(summaries(page)).toHaveText(["Step 10", "step 9"]);
  await page.goto("/dashboard/?view=to-me&sort=-time_added,summary");
  await expect(summaries(page)).toHaveText(["step 9", "Step 10"]);

  await page.goto(`/dashboard/?view=all&branch=${group}&sort=last_updated`);
  await expect(page.getByText(/Sorted the newest 2\d\d of 260/)).toBeInViewport();
  await page.getByRole("button", { name: "Sort older ones too" }).click();
  await expect(summaries(page).first()).toHaveText("Mine 259");
});
