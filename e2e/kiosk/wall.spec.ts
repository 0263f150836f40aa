import { PRESETS } from "../../src/domain/policy/presets.ts";
import { DAY, HOUR, seed } from "../inbox/seed.ts";
import { footprint, section } from "../inbox/support.ts";
import { controlTime, MINUTE, SECOND } from "../inbox/time.ts";
import { expect, expectAccessible, type Page, test } from "../support/index.ts";

const cards = (page: Page, column: string) => section(page, column).getByRole("listitem");
const heading = (page: Page, column: string) => section(page, column).getByRole("heading");

/** A zone in which it is now about noon, so that no test crosses a midnight. */
const noonOffset = new Date().getUTCHours() - 12;
test.use({ timezoneId: `Etc/GMT${noonOffset < 0 ? "" : "+"}${noonOffset}` });

test("a wall shows true figures, fits any screen, turns its pages and follows changes", async ({
  page,
  context,
  rb,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const group = await rb.group("core", [], { display_name: "The core team" });
  const common = { author: ann, group };
  await seed(rb, [
    {
      ...common,
      summary: `Longest wait ${"and a long summary ".repeat(12)}`,
      reviewers: [bob],
      updated: HOUR,
      added: 3 * DAY,
    },
    ...Array.from({ length: 11 }, (_, n) => ({
      ...common,
      summary: `Waiting ${n}`,
      reviewers: n < 3 ? [bob] : [],
    })),
    { ...common, summary: "Approved", shipIts: 1 },
    { ...common, summary: "Landed last week", status: "S", updated: 7 * DAY, added: 20 * DAY },
    { ...common, summary: "Given up", status: "D" },
    { author: ann, summary: "Of another team" },
  ]);
  const request = await rb.change(
    ann,
    { a: "1\n" },
    { a: "2\n" },
    { summary: "With an issue", groups: [group] },
  );
  const review = await request.review(bob, {
    shipIt: true,
    comments: [{ file: "a", line: 1, text: "No", issue: true }],
  });
  const time = await controlTime(context);
  await page.addInitScript(() => {
    const request = navigator.wakeLock.request.bind(navigator.wakeLock);
    navigator.wakeLock.request = (type) => {
      document.documentElement.dataset.wakeLock = type;
      return request(type);
    };
  });
  await page.goto(`/kiosk?group=${group}&hours=48`);

  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The core team");
  await expect(heading(page, "Needs review")).toHaveText("Needs review 12");
  await expect(cards(page, "Needs work")).toContainText(["With an issue"]);
  await expect(cards(page, "Ready to land")).toContainText(["Approved"]);
  await expect(heading(page, "Landed today")).toHaveText("Landed today 0");
  await expect(section(page, "Needs review")).toContainText("1 over 2d");
  await expect(cards(page, "Load by reviewer")).toHaveText([/a group only8/, `${bob.username}4`]);
  await expect(section(page, "Last two weeks")).toContainText("15 opened1 landed");
  await expect(page.locator("time")).toContainText(/\d:\d\d/);
  await expect(page.locator("html")).toHaveAttribute("data-wake-lock", "screen");
  await expectAccessible(page);
  await page.mouse.move(600, 20);
  await page.getByRole("button", { name: "Full screen" }).click();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await page.evaluate(() => document.exitFullscreen());

  for (const [width, height] of [
    [3840, 2160],
    [1080, 1920],
    [1920, 1080],
  ] as const) {
    await page.setViewportSize({ width, height });
    const spilling = () =>
      [...document.querySelectorAll("html, main, section, ul, li")]
        .filter((box) => {
          const { right, bottom } = box.getBoundingClientRect();
          return (
            box.scrollHeight > box.clientHeight + 1 ||
            box.scrollWidth > box.clientWidth + 1 ||
            right > innerWidth ||
            bottom > innerHeight
          );
        })
        .map((box) => box.outerHTML.slice(0, 80));
    await expect.poll(() => page.evaluate(spilling)).toEqual([]);
    const size = await cards(page, "Needs work").evaluate((card) =>
      Number.parseFloat(getComputedStyle(card).fontSize),
    );
    expect(size / Math.min(width, height)).toBeGreaterThan(24 / 1080);
  }

  await time.stop();
  const seen = new Map<string, number>();
  for (let turn = 0; turn < 3; turn++) {
    for (const card of await cards(page, "Needs review").all()) {
      seen.set(
        await card.innerText().then((text) => text.split("\n")[0] ?? ""),
        await card.getByRole("img", { name: "Overdue" }).count(),
      );
    }
    await time.pass(8 * SECOND, 8 * SECOND);
  }
  expect(seen.size).toBe(12);
  expect([...seen].filter(([, overdue]) => overdue).map(([summary]) => summary)).toEqual([
    expect.stringContaining("Longest wait"),
  ]);

  await ann.api.put(review.comments[0].links.self.href, { issue_status: "resolved" });
  await time.pass(20 * SECOND, 4 * SECOND);
  await expect(cards(page, "Ready to land")).toContainText(["Approved", "With an issue"]);
  await request.close();
  await time.pass(20 * SECOND, 4 * SECOND);
  await expect(cards(page, "Landed today")).toContainText(["With an issue"]);
  await expect(heading(page, "Ready to land")).toHaveText("Ready to land 1");
});

test("with its token, a wall counts working hours, and knows failed checks, dependencies and the medians", async ({
  page,
  context,
  rb,
}) => {
  const [ann, bob, bot] = await Promise.all([rb.user("ann"), rb.user("bob"), rb.user("bot")]);
  const group = await rb.group("core");
  const common = { author: ann, group };
  const [elsewhere, waiting, top] = await seed(rb, [
    { author: ann, summary: "Of another team" },
    { ...common, summary: "In the middle", shipIts: 1 },
    { ...common, summary: "On top", shipIts: 1, updated: 60 },
    { ...common, summary: "Posted a week ago", updated: 7 * DAY + HOUR },
    { ...common, summary: "Landed", status: "S", updated: HOUR, added: 7 * DAY + HOUR },
    { ...common, summary: "Landed before", status: "S", updated: 8 * DAY, added: 22 * DAY },
  ]);
  const broken = await rb.change(ann, { a: "1\n" }, { a: "2\n" }, { summary: "Broken", groups: [group] });
  const check = { service_id: "ci", summary: "Build", state: "done-failure" };
  const early = [
    await broken.review(ann, { body: "A note to myself" }),
    await broken.review(bot, { body: "The build failed" }),
  ];
  await broken.review(bob, { shipIt: true });
  await bot.api.post(`review-requests/${broken.id}/status-updates/`, { ...check, review_id: early[1].id });
  await rb.python(
    `
    from datetime import timedelta
    from django.db.models import F
    from reviewboard.reviews.models import Review, ReviewRequest
    ReviewRequest.objects.get(pk=args["waiting"]).depends_on.add(args["elsewhere"])
    ReviewRequest.objects.get(pk=args["top"]).depends_on.add(args["waiting"])
    ReviewRequest.objects.filter(pk=args["broken"]).update(time_added=F("time_added") - timedelta(days=7, seconds=60))
    Review.objects.filter(pk__in=args["early"]).update(timestamp=F("timestamp") - timedelta(days=6))`,
    { top, waiting, elsewhere, broken: broken.id, early: early.map(({ id }) => id) },
  );
  const time = await controlTime(context);
  await page.goto(
    `/kiosk?group=${group}&days=mon-fri&workday=9-17#token=${await ann.token(PRESETS.wall.policy)}`,
  );

  // Whatever today is, a week has five working days.
  await expect(page.getByText("Counting Mon–Fri 9:00–17:00")).toBeVisible();
  await expect(cards(page, "Needs review")).toHaveText([/Posted a week ago.*5d/]);
  await expect(cards(page, "Needs work")).toHaveText([/Broken.*Failed: Build/]);
  await expect(cards(page, "Ready to land")).toHaveText([
    new RegExp(`In the middle.*Waits for #${elsewhere}`),
    new RegExp(`On top.*Waits for #${waiting}`),
  ]);
  await expect(cards(page, "Median times")).toHaveText([
    "to first review 5d 1 request",
    "to landing 5d 1 request, was 10d",
  ]);
  await expect(page.getByRole("img", { name: "quicker" })).toBeVisible();

  // Neither of these is an update of the approved request.
  await time.stop();
  await bot.api.post(`review-requests/${broken.id}/status-updates/`, { ...check, state: "done-success" });
  await ann.api.put(`review-requests/${elsewhere}/`, { status: "submitted" });
  await time.pass(6 * MINUTE, MINUTE);
  await expect(cards(page, "Ready to land")).toHaveCount(3);
  await expect(section(page, "Ready to land")).not.toContainText(`Waits for #${elsewhere}`);

  // A failure on an earlier revision says nothing about this one.
  await bot.api.post(`review-requests/${broken.id}/status-updates/`, check);
  await time.pass(6 * MINUTE, MINUTE);
  await expect(cards(page, "Needs work")).toHaveCount(1);
  await broken.repository.commit({ a: "3\n" });
  await broken.addRevision();
  await time.pass(MINUTE, 15 * SECOND);
  await expect(cards(page, "Ready to land")).toHaveCount(3);
});

test("boards take turns, and an idle hour costs at most 400 calls however many there are", async ({
  page,
  context,
  rb,
}) => {
  const ann = await rb.user("ann");
  const [core, web] = [await rb.group("core"), await rb.group("web")];
  await seed(
    rb,
    [core, web].map((group) => ({ summary: `For ${group}`, author: ann, group })),
  );
  await seed(
    rb,
    [core, web].map((group) => ({ summary: "Approved", author: ann, group, shipIts: 1 })),
  );
  const time = await controlTime(context);
  // After a reload a wall has only its cookie, and must also watch the session.
  await page.goto(`/kiosk?group=${core},${web}&rotate=15#token=${await ann.token()}`);
  await expect(cards(page, "Needs review")).toHaveCount(1);
  await page.reload();
  await expect(cards(page, "Needs review")).toHaveCount(1);
  await time.stop();

  const shown = new Set<string>();
  for (let turn = 0; turn < 2; turn++) {
    await time.pass(15 * SECOND, 15 * SECOND);
    const name = await page.getByRole("heading", { level: 1 }).innerText();
    await expect(cards(page, "Needs review")).toContainText([`For ${name}`]);
    shown.add(name);
  }
  expect(shown).toEqual(new Set([core, web]));

  time.calls.length = 0;
  await time.pass(60 * MINUTE, 15 * SECOND);
  expect(time.calls.length).toBeGreaterThanOrEqual(240);
  expect(time.calls.length).toBeLessThanOrEqual(400);
});

test("a simulated week leaves heap and DOM flat", async ({ page, context, rb }) => {
  const ann = await rb.user("ann");
  const group = await rb.group("core");
  const ids = await seed(
    rb,
    Array.from({ length: 5 }, (_, n) => ({ summary: `Change ${n}`, author: ann, group })),
  );
  const time = await controlTime(context);
  await page.goto(`/kiosk?group=${group}`);
  await expect(cards(page, "Needs review")).toHaveCount(5);
  await time.stop();

  // Twice a day one request leaves and another arrives. The clock moves in leaps, each with a reading.
  const passHours = async (hours: number) => {
    for (let hour = 0; hour < hours; hour += 12) {
      await ann.api.put(`review-requests/${ids.shift()}/`, { status: "discarded" });
      ids.push(
        ...(await seed(rb, [
          { summary: `New in hour ${hour}`, author: ann, group, updated: 0, added: HOUR, shipIts: hour % 24 },
        ])),
      );
      await time.pass(12 * 60 * MINUTE, 3 * 60 * MINUTE);
    }
    await expect(page.getByRole("main")).toContainText(`#${ids.at(-1)}`);
    return footprint(page);
  };
  const before = await passHours(24);
  const after = await passHours(7 * 24);
  expect(after.heap - before.heap).toBeLessThan(2 ** 20);
  expect(after.nodes - before.nodes).toBeLessThan(50);
  expect(after.listeners - before.listeners).toBeLessThan(5);
});

test("a wall says when its figures are partial, or its link is wrong", async ({
  page,
  startServer,
  startApp,
}) => {
  const rb = await startServer();
  await seed(
    rb,
    Array.from({ length: 1010 }, (_, n) => ({
      summary: `Change ${n}`,
      author: rb.admin,
      updated: 30 * DAY + n,
    })),
  );
  const app = await startApp(["serve", "--server", rb.url]);
  await page.goto(`${app.url}kiosk`);
  await expect(
    page.getByText("Partial: the figures cover the 1,000 most recently updated of 1,010"),
  ).toBeVisible();
  await expect(heading(page, "Needs review")).toHaveText("Needs review 1,000+");

  await page.goto(`${app.url}kiosk?group=nobody`);
  await expect(page.getByRole("alert")).toContainText('The server has no group "nobody"');
  await page.goto(`${app.url}kiosk?hours=soon`);
  await expect(page.getByRole("alert")).toContainText('not "soon"');
});
