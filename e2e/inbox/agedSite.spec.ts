import { ReviewBoardServer } from "../../src/api/index.ts";
import { readLatest } from "../../src/sync/sharedPoll.ts";
import {
  addReviewer,
  DELETED_FROM_HISTORY,
  inviteOnlyGroup,
  nonAsciiUser,
  star,
} from "../support/agedSite.ts";
import { expect, gate, test } from "../support/index.ts";
import { seed } from "./seed.ts";
import { openView, row, section, summaries } from "./support.ts";
import { controlTime, MINUTE } from "./time.ts";

for (const [notices, view] of [
  ["a refresh", ""],
  ["a refresh", "?view=incoming"],
  ["the poll", ""],
]) {
  test(`where anybody may read, ${notices} of /dashboard/${view} notices that the session has ended, and the rows stay`, async ({
    page,
    context,
    rb,
    signIn,
  }) => {
    const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
    await seed(rb, [
      { summary: "Private", author: bob, group: await inviteOnlyGroup(rb, [ann]) },
      { summary: "Public", author: bob, reviewers: [ann] },
    ]);
    const time = await controlTime(context);
    await signIn(ann);
    await page.goto(`/dashboard/${view}`);
    await expect(summaries(page)).toHaveText(["Private", "Public"]);
    await time.stop();

    await context.clearCookies();
    if (notices === "a refresh") await page.keyboard.press(".");
    await time.pass(notices === "the poll" ? MINUTE : MINUTE / 12);
    await expect(page.getByText("Your session has ended")).toBeVisible();
    await time.settle();
    await expect(summaries(page)).toHaveText(["Private", "Public"]);

    await context.clock.resume();
    await rb.request(bob, { summary: "Meanwhile", reviewers: [ann] });
    await page.getByRole("button", { name: "Sign in again" }).click();
    await page.getByLabel("Username").fill(ann.username);
    await page.getByLabel("Password").fill(ann.password);
    await page.getByRole("button", { name: "Sign in", exact: true }).click();
    await expect(summaries(page)).toHaveText(["Meanwhile", "Private", "Public"]);
  });
}

test("history that names something deleted keeps no request from the inbox or the wall", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const groups = [await rb.group("core", [ann])];
  const open = await rb.change(bob, { a: "1\n" }, { a: "2\n" }, { summary: "Open", groups });
  const landed = await rb.request(bob, { summary: "Landed", groups });
  await DELETED_FROM_HISTORY.revision(rb, open);
  await DELETED_FROM_HISTORY.group(rb, open);
  for (const kind of ["group", "user", "request"] as const) await DELETED_FROM_HISTORY[kind](rb, landed);
  await landed.close();
  expect((await ann.api.fetch(`${landed.path}?expand=changes`)).status).toBe(500);

  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(summaries(section(page, "Your turn"))).toHaveText(["Open"]);
  await expect(summaries(section(page, "Recently closed"))).toHaveText(["Landed"]);
  await page.goto(`/kiosk?group=${groups}`);
  await expect(section(page, "Needs review").getByRole("listitem")).toContainText(["Open"]);
  await expect(section(page, "Last two weeks")).toContainText("2 opened1 landed");
});

test("a name that the API cannot link to hides no row from the inbox, a list, a search or the wall", async ({
  page,
  signIn,
  startServer,
  startApp,
}) => {
  // Its own server, since the name makes every list that holds it fail.
  const rb = await startServer();
  const [ann, bob, josé] = [await rb.user("ann"), await rb.user("bob"), await nonAsciiUser(rb)];
  // The server can link to this name, but not expand it.
  const obrien = await rb.user("o'brien");
  const [usual, bad = 0] = await seed(rb, [
    { summary: "Gate as usual", author: obrien, reviewers: [ann] },
    { summary: "Gate for review", author: bob, reviewers: [ann] },
    { summary: "Gate by him", author: josé, reviewers: [ann] },
    { summary: "Gate of hers", author: ann, reviewers: [josé] },
    { summary: "Latch elsewhere", author: josé },
  ]);
  await star(bad, [ann]);
  await addReviewer(rb, bad, josé);
  expect((await ann.api.fetch("review-requests/")).status).toBe(500);
  const credentials = { username: ann.username, password: ann.password };
  const polled = await readLatest(await ReviewBoardServer.connect({ url: rb.url, credentials }), undefined);
  expect(polled.rows.map(({ author }) => author)).toEqual(
    expect.arrayContaining([obrien.username, josé.username]),
  );
  const app = await startApp(["serve", "--server", rb.url]);
  await signIn(ann, { app: app.url });

  await page.goto(`${app.url}dashboard/`);
  await expect(summaries(section(page, "Your turn"))).toHaveText([
    "Gate as usual",
    "Gate for review",
    "Gate by him",
  ]);
  await expect(summaries(section(page, "Waiting on others"))).toHaveText(["Gate of hers"]);
  await expect(summaries(section(page, "Starred"))).toHaveText(["Gate for review"]);
  const notice = page.getByText("The server's API fails on a request that names");
  await expect(notice).toContainText(josé.username);
  await expect(notice.getByRole("link")).toHaveCount(3);
  await expect(notice.getByRole("link", { name: `#${bad}` })).toHaveAttribute("href", `${rb.url}r/${bad}/`);

  await page.getByRole("searchbox").fill("Latch");
  await expect(section(page, "Elsewhere on the server")).toContainText("Latch elsewhere");
  await openView(page, "All requests");
  await expect(summaries(page)).toHaveCount(5);
  const review = { body_top: "Fine", public: true };
  await bob.api.post(`review-requests/${usual}/reviews/`, review);
  await page.goto(`${app.url}kiosk`);
  await expect(section(page, "Median times")).toContainText("1 request");
  await expect(section(page, "Needs review").getByRole("heading")).toHaveText("Needs review 5");
});

test("stars repeat no row, and the group that is named is the user's own", async ({ page, rb, signIn }) => {
  const [ann, bob, mei] = [await rb.user("ann"), await rb.user("bob"), await rb.user("mei")];
  const groups = [await rb.group("alpha"), await rb.group("zeta", [ann])];
  const { id } = await rb.request(bob, { summary: "Popular", groups });
  await star(id, [bob, mei, rb.admin]);
  expect((await ann.api.get("review-requests/", { "to-users": ann.username })).total_results).toBe(3);

  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(row(page, "Popular")).toContainText(`Asked to review, in ${groups[1]}`);
  await expect(section(page, "Your turn").getByRole("heading")).toHaveText("Your turn 1");
  await openView(page, "Incoming");
  await expect(section(page, "Your turn")).toHaveCount(0);
  await expect(summaries(page)).toHaveText(["Popular"]);
});

test("a count says that it is not final while rows are on their way", async ({ page, rb, signIn }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  await seed(
    rb,
    Array.from({ length: 50 }, (_, n) => ({ summary: `Change ${n}`, author: bob, reviewers: [ann] })),
  );
  const laterPages = gate();
  await page.route(/review-requests\/\?.*last-updated-to/, async (route) => {
    await laterPages.opened;
    await route.fallback();
  });
  await signIn(ann);
  await page.goto("/dashboard/");
  const heading = section(page, "Your turn").getByRole("heading");
  const link = page.getByRole("navigation", { name: "Views" }).getByRole("link", { name: "Your turn" });
  await expect(heading).toHaveText(/^Your turn \d+\+$/);
  await expect(link).toHaveText(/\d\+$/);
  laterPages.open();
  await expect(heading).toHaveText("Your turn 50");
  await expect(link).toHaveText(/50$/);
});

test("an address that others' failed sign-ins have locked out is told so", async ({
  page,
  startServer,
  startApp,
}) => {
  const rb = await startServer({ settings: { LOGIN_LIMIT_RATE: "2/1000h" } });
  const ann = await rb.user("ann");
  const app = await startApp(["serve", "--server", rb.url]);
  const headers = { authorization: `Basic ${btoa(`${ann.username}:mistyped`)}` };
  for (let failures = 0; failures < 3; failures++) await fetch(`${app.url}_rb/api/session/`, { headers });

  await page.goto(`${app.url}login`);
  await page.getByLabel("Username").fill(ann.username);
  await page.getByLabel("Password").fill(ann.password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await expect(page.getByRole("alert")).toContainText("Maximum number of login attempts exceeded");
});
