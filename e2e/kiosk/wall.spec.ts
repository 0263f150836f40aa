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

test("a simulated day leaves heap and DOM flat", async ({ page, context, rb }) => {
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

  // Every hour one request leaves and another arrives. The clock moves in leaps, each with a reading.
  const passHours = async (hours: number) => {
    for (let hour = 0; hour < hours; hour++) {
      await ann.api.put(`review-requests/${ids.shift()}/`, { status: "discarded" });
      ids.push(...(await seed(rb, [{ summary: `New in hour ${hour}`, author: ann, group, updated: 0 }])));
      await time.pass(60 * MINUTE, 20 * MINUTE);
    }
    await expect(section(page, "Needs review")).toContainText(`#${ids.at(-1)}`);
    return footprint(page);
  };
  const morning = await passHours(4);
  const nextMorning = await passHours(24);
  expect(nextMorning.heap - morning.heap).toBeLessThan(2 ** 20);
  expect(nextMorning.nodes - morning.nodes).toBeLessThan(50);
  expect(nextMorning.listeners - morning.listeners).toBeLessThan(5);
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
