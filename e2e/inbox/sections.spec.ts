import {
  expect,
  expectAccessible,
  type TestRequest,
  type TestServer,
  type TestUser,
  test,
} from "../support/index.ts";
import { HOUR, seed } from "./seed.ts";
import { age, openView, row, section, summaries } from "./support.ts";
import { controlTime, SECOND } from "./time.ts";

function star(user: TestUser, id: number | undefined) {
  return user.api.post(`users/${user.username}/watched/review-requests/`, { object_id: id });
}

function visibilities(rb: TestServer, user: TestUser) {
  return rb.python(
    `
    from reviewboard.accounts.models import ReviewRequestVisit
    result = {visit.review_request.summary: visit.visibility for visit in ReviewRequestVisit.objects.filter(user=args)}`,
    user.id,
  );
}

test("each request is where its turn puts it, says why, and costs no call of its own", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const [core, web] = [await rb.group("core", [ann]), await rb.group("web")];
  const ids = await seed(rb, [
    {
      summary: "Asked <b>by name</b>",
      author: bob,
      reviewers: [ann],
      shipIts: 2,
      issues: 1,
      updated: 3 * HOUR,
    },
    { summary: "Asked as a group", author: bob, group: core },
    { summary: "To fix", author: ann, reviewers: [bob], issues: 2 },
    { summary: "Unreviewed", author: ann, reviewers: [bob] },
    { summary: "Approved", author: ann, reviewers: [bob], shipIts: 1 },
    { summary: "Landed", author: ann, status: "S" },
    { summary: "Only starred", author: bob, group: web },
    { summary: "Not hers", author: bob, group: web },
    ...Array.from({ length: 20 }, (_, n) => ({ summary: `Old ${n}`, author: ann, updated: 9 * HOUR + n })),
  ]);
  await star(ann, ids[6]);
  const revised = await rb.change(bob, { a: "1\n" }, { a: "2\n" }, { summary: "Revised", reviewers: [ann] });
  await revised.review(ann, { body: "Nearly" });
  await age(rb, revised);
  await revised.addRevision();
  await (await rb.request(bob, { summary: "Reviewed", reviewers: [ann] })).review(ann, { shipIt: true });
  await (await rb.request(bob, { summary: "Passing by" })).review(ann, { body: "Hm", publish: false });
  await rb.request(ann, { summary: "Unpublished", publish: false });
  await (await rb.request(ann, { summary: "Edited" })).update({ branch: "next" }, { publish: false });

  const { calls, settle } = await controlTime(context);
  await page.setViewportSize({ width: 1280, height: 2200 });
  await signIn(ann);
  await page.goto("/dashboard/");

  const expected = {
    "Your turn": {
      Revised: "New revision since your review",
      "Asked as a group": `Asked to review, in ${core}`,
      "To fix": "2 issues to fix",
      "Asked <b>by name</b>": "Asked to review",
    },
    "Ready to land": { Approved: "Approved" },
    Drafts: { Edited: "Unpublished changes", "Passing by": "Your review is not published" },
    "Waiting on others": {
      Reviewed: `Waiting for ${bob.username} to land`,
      "Old 19": "Waiting for a review",
    },
    Starred: { "Only starred": bob.username },
    "Recently closed": { Landed: "Completed" },
  };
  for (const [name, rows] of Object.entries(expected)) {
    for (const [summary, why] of Object.entries(rows))
      await expect(row(section(page, name), summary)).toContainText(why);
  }
  await expect(summaries(section(page, "Your turn"))).toHaveText(Object.keys(expected["Your turn"]));
  await expect(row(section(page, "Drafts"), "Unpublished")).toContainText("Not published yet");
  await expect(row(page, "Not hers")).toHaveCount(0);

  const asked = row(page, "Asked <b>by name</b>");
  for (const text of [bob.username, `Reviewers: ${ann.username}`, "3h ago"])
    await expect(asked).toContainText(text);
  for (const name of ["2 Ship Its", "1 open issue", "Unread"])
    await expect(asked.getByRole("img", { name })).toBeVisible();
  await settle();
  const isPollOrReadAhead = (url: string) =>
    /review-requests\/(\?status=all|\d+\/(?!\?only-fields))|review-request-id/.test(url);
  // The rows' details load a moment later, in one call for each range of rows, so only some may be counted yet.
  const isForDetails = (url: string) => url.includes("service_id");
  // The poll also finds other tests' requests, and asks whether the user is in their groups.
  const own = calls.filter((url) => !url.includes("/groups/") || url.includes(core) || url.includes(web));
  expect(own.filter((url) => !isPollOrReadAhead(url) && !isForDetails(url)).length).toBeLessThanOrEqual(17);
  expect(calls.filter(isForDetails).length).toBeLessThan((await summaries(page).count()) / 3);
  await expectAccessible(page);

  await page.setViewportSize({ width: 390, height: 800 });
  expect(
    await page.evaluate(
      () =>
        [...document.querySelectorAll("html, main, header, li")].filter(
          (box) => box.scrollWidth > box.clientWidth,
        ).length,
    ),
  ).toBe(0);

  await openView(page, "Incoming");
  await expect(summaries(page)).toHaveText([
    "Reviewed",
    "Revised",
    "Asked as a group",
    "Only starred",
    "Asked <b>by name</b>",
  ]);
  await openView(page, "Outgoing");
  await expect(row(page, "To fix")).toBeVisible();
  await expect(row(page, "Revised")).toHaveCount(0);
});

test("star, archive, mute and close work on one row and on many", async ({ page, rb, signIn }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const ids = await seed(rb, [
    ...["One", "Two", "Three"].map((summary) => ({ summary, author: bob, reviewers: [ann] })),
    ...["Mine", "Mine too"].map((summary) => ({ summary, author: ann, issues: 1 })),
  ]);
  const starred = async () =>
    (await ann.api.get(`users/${ann.username}/watched/review-requests/`)).watched_review_requests.length;
  const turn = section(page, "Your turn");
  const selected = page.getByRole("toolbar", { name: "Selected requests" });
  await signIn(ann);
  await page.goto("/dashboard/");

  await row(turn, "One").getByRole("button", { name: "Star" }).click();
  await expect(summaries(section(page, "Starred"))).toHaveText(["One"]);
  await row(turn, "One").getByRole("checkbox").click();
  await row(turn, "Three")
    .getByRole("checkbox")
    .click({ modifiers: ["Shift"] });
  await selected.getByRole("button", { name: "Star" }).click();
  await expect.poll(starred).toBe(3);
  await selected.getByRole("button", { name: "Unstar" }).click();
  await expect.poll(starred).toBe(0);

  await selected.getByRole("button", { name: "Archive" }).click();
  await expect(summaries(turn)).toHaveText(["Mine", "Mine too"]);
  expect(await visibilities(rb, ann)).toEqual({ One: "A", Two: "A", Three: "A" });
  await page.getByRole("button", { name: "Undo" }).click();
  await expect(summaries(turn)).toHaveCount(5);
  await page.keyboard.press("Escape");

  for (const [summary, action] of [
    ["One", "Archive"],
    ["Two", "Mute"],
  ] as const) {
    await row(turn, summary).getByRole("button", { name: "Actions" }).click();
    await page.getByRole("menuitem", { name: action }).click();
    await expect(row(turn, summary)).toHaveCount(0);
  }
  expect(await visibilities(rb, ann)).toEqual({ One: "A", Two: "M", Three: "V" });
  for (const id of ids.slice(0, 2))
    await bob.api.post(`review-requests/${id}/reviews/`, { body_top: "Ping", public: true });
  await ann.api.put(`review-requests/${ids[4]}/draft/`, { branch: "next" });
  await page.reload();
  await expect(summaries(turn)).toHaveText(["One", "Three", "Mine"]);

  for (const summary of ["Three", "Mine", "Mine too"]) await row(page, summary).getByRole("checkbox").click();
  await selected.getByRole("button", { name: "Close" }).click();
  await expect(page.getByRole("dialog")).toContainText(`throws away the unpublished changes to #${ids[4]}.`);
  await page.getByRole("button", { name: "Close as completed" }).click();
  await expect(page.getByRole("alert")).toContainText(
    `#${ids[2]} could not be closed as completed. Your account`,
  );
  await expect(summaries(section(page, "Recently closed"))).toHaveCount(2);
  await expect(summaries(turn)).toHaveText(["One", "Three"]);
  expect((await ann.api.get(`review-requests/${ids[3]}/`)).review_request.status).toBe("submitted");

  await openView(page, "Archived and muted");
  await expect(summaries(page)).toHaveText(["Two"]);
  await page.keyboard.press("j");
  await page.keyboard.press("m");
  await expect(page.getByText("All clear")).toBeVisible();
  expect((await visibilities(rb, ann)).Two).toBe("V");
});

test("the keys walk the inbox, and a request is unread until it has been opened", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const requests: TestRequest[] = [];
  for (const summary of ["Third", "Second", "First"]) {
    const request = await rb.request(bob, { summary, reviewers: [ann] });
    await age(rb, request);
    requests.unshift(request);
  }
  const unread = (summary: string) => row(page, summary).getByRole("img", { name: "Unread" });
  const time = await controlTime(context);
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(unread("Second")).toBeVisible();

  for (const key of "jjjjk") await page.keyboard.press(key);
  await expect(page.getByRole("link", { name: "Second" })).toBeFocused();
  await page.keyboard.press("o");
  await expect(page).toHaveURL(`/r/${requests[1]?.id}/`);
  await expect(page.getByRole("heading", { name: "Second" })).toBeVisible();
  await page.getByRole("button", { name: "Star", exact: true }).click();
  await expect(page.getByRole("button", { name: "Star", pressed: true })).toBeVisible();
  await page.goBack();
  await expect(row(section(page, "Starred"), "Second")).toBeVisible();
  await expect(unread("Second")).toHaveCount(0);
  await expect(page.locator("li[aria-current]")).toContainText("Second");

  await page.keyboard.press("e");
  await expect(page.locator("li[aria-current]")).toContainText("Third");
  await page.keyboard.press("r");
  await expect(unread("Third")).toHaveCount(0);
  await requests[2]?.review(bob, { body: "Ping" });
  await time.pass(40 * SECOND);
  await expect(unread("Third")).toBeVisible();

  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toContainText("Next request");
});

test("the palette reaches requests, views, pages and the page's actions", async ({ page, rb, signIn }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const [mine, foreign, closed] = await seed(rb, [
    { summary: "Oil the hinge", author: bob, reviewers: [ann] },
    { summary: "Not in any list", author: bob },
    { summary: `${bob.username} did this long ago`, author: bob, status: "S" },
  ]);
  const run = async (text: string, option: string) => {
    await page.keyboard.press("ControlOrMeta+k");
    await page.getByRole("combobox", { name: "Request, view or action" }).fill(text);
    await expect(page.getByRole("option", { selected: true })).toContainText(option);
    await page.keyboard.press("Enter");
  };
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(row(page, "Oil the hinge")).toBeVisible();

  await run("next req", "Next request");
  await expect(page.getByRole("link", { name: "Oil the hinge" })).toBeFocused();
  await run("star unstar", "Star or unstar");
  await expect(section(page, "Starred")).toBeVisible();
  await run("hinge oil", "Oil the hinge");
  await expect(page).toHaveURL(`/r/${mine}/`);
  await run(`#${foreign}`, "Not in any list");
  await expect(page).toHaveURL(`/r/${foreign}/`);
  await run(`${bob.username} did`, "long ago");
  await expect(page).toHaveURL(`/r/${closed}/`);
  await run("outgoing", "Outgoing");
  await expect(page).toHaveURL("/dashboard/?view=outgoing");

  await page.getByRole("button", { name: "Search and commands" }).click();
  await page.keyboard.press("ArrowDown");
  await expect(page.getByRole("option", { selected: true })).toContainText("Your turn");
  await expectAccessible(page);
  await page.getByRole("option", { name: "Set up a wall" }).click();
  await expect(page).toHaveURL("/kiosk/setup");
});
