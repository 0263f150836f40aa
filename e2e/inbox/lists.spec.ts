import { expect, type Page, test } from "../support/index.ts";
import { DAY, HOUR, seed } from "./seed.ts";
import { footprint, openView, row, scrollList, section, summaries } from "./support.ts";
import { controlTime, MINUTE, SECOND } from "./time.ts";

const ROW_HEIGHT = 48;

const day = (daysAgo: number) => new Date(Date.now() - daysAgo * DAY * 1000).toISOString().slice(0, 10);
const listLength = async (page: Page) =>
  Number(await page.getByRole("listitem").first().getAttribute("aria-setsize"));

/** Scrolls to the end of what is there, again and again, until the list has this many rows. */
async function scrollThrough(page: Page, length: number) {
  for (let loaded = await listLength(page); loaded < length; loaded = await listLength(page)) {
    await scrollList(page, loaded * ROW_HEIGHT);
    await page.locator(`li:not([aria-setsize="${loaded}"])[aria-setsize]`).first().waitFor();
  }
}

test("filters live in the address, and can be saved as a view", async ({ page, rb, signIn }) => {
  const [ann, bob, cy] = [await rb.user("ann"), await rb.user("bob"), await rb.user("cy")];
  const group = await rb.group("core");
  const repository = await rb.gitRepository();
  const wanted = {
    author: bob,
    reviewers: [cy],
    group,
    repository: repository.id,
    branch: "rel/1 & 2",
    status: "S" as const,
    updated: 5 * DAY,
  };
  const [id] = await seed(rb, [
    { ...wanted, summary: "Wanted" },
    { ...wanted, summary: "Other author", author: ann },
    { ...wanted, summary: "Other reviewer", reviewers: [ann] },
    { ...wanted, summary: "No repository", repository: undefined },
    { ...wanted, summary: "Other branch", branch: "main" },
    { ...wanted, summary: "Still open", status: "P" },
    { ...wanted, summary: "Too old", updated: 9 * DAY },
    { ...wanted, summary: "Too new", updated: HOUR },
    { ...wanted, summary: "No group", group: undefined },
  ]);
  const type = async (label: string, text: string) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
  };
  await signIn(ann);
  await page.goto("/dashboard/?view=all");
  await page.getByRole("button", { name: "Filters" }).click();
  await type("Group", group);
  await expect(summaries(page)).toHaveText(["Still open"]);
  await page.getByLabel("Status").selectOption("Completed");
  await expect(summaries(page)).toHaveCount(7);
  await type("Author", bob.username);
  await type("Reviewer", cy.username);
  await page.getByLabel("Repository").selectOption(repository.name);
  await type("Branch", "rel/1 & 2");
  await page.getByLabel("Updated from").fill(day(6));
  await page.getByLabel("Updated until").fill(day(4));
  await expect(summaries(page)).toHaveText(["Wanted"]);

  await page.getByRole("button", { name: "Save this view" }).click();
  await page.getByLabel("Name").fill("Bob's release");
  await page.keyboard.press("Enter");
  await page.reload();
  await expect(page.getByLabel("Branch")).toHaveValue("rel/1 & 2");
  await expect(summaries(page)).toHaveText(["Wanted"]);

  await openView(page, "Inbox");
  await page.getByRole("searchbox").pressSequentially("reviewer other");
  await expect(summaries(page)).toHaveText(["Other reviewer"]);
  await page.getByRole("searchbox").fill(`#${id}`);
  await expect(section(page, "Elsewhere on the server")).toContainText("Wanted");
  await openView(page, "Bob's release");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Bob's release");
  await expect(summaries(page)).toHaveText(["Wanted"]);
  await page.getByRole("button", { name: "Delete the view" }).click();
  await expect(page.getByRole("link", { name: "Bob's release" })).toHaveCount(0);

  await page.goto("/dashboard/?view=all&from=01/02/2026");
  await expect(page.getByText('"01/02/2026" is not a date')).toBeVisible();
  await page.goto("/dashboard/?view=all&reviewer=nobody-at-all");
  await expect(page.getByText('no user "nobody-at-all"')).toBeVisible();
});

test("a request updated between two pages is neither doubled nor missed, and the filter holds", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  // All in one instant but for its fractions, as after an import.
  const ids = await seed(
    rb,
    Array.from({ length: 500 }, (_, n) => ({
      summary: `Change ${n}`,
      author: ann,
      branch: n % 2 ? "odd" : "even",
      updated: HOUR + n / 5000,
    })),
  );
  await signIn(ann);
  await page.goto("/dashboard/?view=outgoing&branch=even");
  await expect(row(page, "Change 0")).toBeVisible();
  for (const id of [ids[4], ids[400], ids[401]])
    await ann.api.post(`review-requests/${id}/reviews/`, { body_top: "Ping", public: true });
  await scrollThrough(page, 250);

  await page.setViewportSize({ width: 1280, height: 260 * ROW_HEIGHT });
  const rest = Array.from({ length: 250 }, (_, n) => 2 * n).filter((n) => n !== 4 && n !== 400);
  await expect(summaries(page)).toHaveText([400, 4, ...rest].map((n) => `Change ${n}`));
});

test("10,000 requests scroll in bounded DOM and memory, and the place holds", async ({
  page,
  context,
  signIn,
  startServer,
  startApp,
}) => {
  test.slow();
  const rb = await startServer();
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const ids = await seed(
    rb,
    Array.from({ length: 10_000 }, (_, n) => ({
      summary: `Change ${n} of many`,
      author: bob,
      reviewers: n < 230 ? [ann] : [],
    })),
  );
  const app = await startApp(["serve", "--server", rb.url]);
  const time = await controlTime(context);
  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}dashboard/?view=all`);
  await expect(row(page, "Change 0 of many")).toBeVisible();
  const before = await footprint(page);

  await scrollThrough(page, 10_000);
  await scrollList(page, 10_000 * ROW_HEIGHT);
  await expect(row(page, "Change 9999 of many")).toBeInViewport();
  expect(await listLength(page)).toBe(10_000);
  expect(await page.getByRole("listitem").count()).toBeLessThan(50);
  const after = await footprint(page);
  expect(after.heap - before.heap).toBeLessThan(12 * 2 ** 20);
  expect(after.nodes).toBeLessThan(2 * before.nodes);

  await scrollList(page, 5000 * ROW_HEIGHT + 7);
  const middle = row(page, "Change 5005 of many");
  await expect(middle).toBeInViewport();
  const place = await middle.boundingBox();
  await middle.getByRole("link").click();
  await expect(page).toHaveURL(new RegExp(`/r/${ids[5005]}/$`));
  await rb.request(bob, { summary: "New meanwhile" });
  await bob.api.put(`review-requests/${ids[3000]}/`, { status: "discarded" });
  await rb.request(bob, { summary: "New as well" });
  await time.pass(40 * SECOND);

  time.calls.length = 0;
  await page.goBack();
  await expect.poll(() => listLength(page)).toBe(10_001);
  expect(await middle.boundingBox()).toEqual(place);
  expect(time.calls.filter((url) => url.includes("status=pending"))).toHaveLength(1);

  await test.step("a search says how far it has looked", async () => {
    await page.goto(`${app.url}dashboard/?view=all&q=many+1500`);
    await expect(page.getByText(/Searched the newest 1,\d+ of 10,001/)).toBeVisible();
    await page.getByRole("button", { name: "Search further" }).click();
    await expect(row(page, "Change 1500 of many")).toBeVisible();
  });

  await test.step("an inbox says when it has not sorted everything", async () => {
    await openView(page, "Your turn");
    const count = page.getByRole("link", { name: /^Your turn/ });
    await expect(count).toContainText("200");
    await scrollList(page, 200 * ROW_HEIGHT);
    await expect(page.getByText("the 200 most recently updated of your 230")).toBeVisible();
    await page.getByRole("button", { name: "Sort older ones too" }).click();
    await expect(count).toContainText("230");
  });
});

test("new rows wait to be asked for, and changed ones change where they are", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const [core, web] = [await rb.group("core", [ann]), await rb.group("web")];
  const ids = await seed(
    rb,
    ["One", "Two"].map((summary) => ({ summary, author: bob, reviewers: [ann] })),
  );
  const time = await controlTime(context);
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(summaries(page)).toHaveText(["One", "Two"]);
  // The list of closed requests is loaded last, and must not find "Two" yet.
  await time.settle();

  await bob.api.put(`review-requests/${ids[1]}/`, { status: "submitted" });
  await rb.request(bob, { summary: "For her group", groups: [core] });
  await rb.request(bob, { summary: "For others", groups: [web] });
  await time.pass(MINUTE);
  await expect(row(page, "Two")).toContainText("Completed");
  await expect(summaries(section(page, "Your turn"))).toHaveText(["One", "Two"]);

  await page.getByRole("button", { name: "Show 2 updates" }).click();
  await expect(summaries(section(page, "Your turn"))).toHaveText(["For her group", "One"]);
  await expect(page.getByRole("button", { name: /^Show \d/ })).toHaveCount(0);
});

test("an anonymous reader gets the list of all requests", async ({ page, rb }) => {
  const ann = await rb.user("ann");
  await seed(rb, [{ summary: "In the open", author: ann }]);
  await page.goto(`/dashboard/?author=${ann.username}`);
  await expect(summaries(section(page, "All requests"))).toHaveText(["In the open"]);
  await expect(page.getByRole("checkbox")).toHaveCount(0);
});
