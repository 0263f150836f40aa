import { number, numbered, write } from "../diff/viewer.ts";
import { expect, type Page, type TestRequest, test } from "../support/index.ts";
import { seed } from "./seed.ts";
import { row, section } from "./support.ts";
import { controlTime, MINUTE, SECOND } from "./time.ts";

function setHidden(page: Page, hidden: boolean) {
  return page.evaluate((value) => {
    Object.defineProperty(document, "hidden", { value, configurable: true });
    document.dispatchEvent(new Event("visibilitychange"));
  }, hidden);
}

test("five tabs share one poll: an idle hour costs at most 150 calls", async ({
  page,
  context,
  signIn,
  startServer,
  startApp,
}) => {
  // Its own server, since other tests' changes would be news.
  const rb = await startServer();
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const ids = await seed(
    rb,
    ["One", "Two", "Three"].map((summary) => ({ summary, author: bob, reviewers: [ann] })),
  );
  const app = await startApp(["serve", "--server", rb.url]);
  const time = await controlTime(context);
  await signIn(ann, { app: app.url });
  const tabs: Page[] = [];
  for (const address of ["dashboard/", "dashboard/?view=all", ...ids.map((id) => `r/${id}/`)]) {
    const tab = tabs.length === 0 ? page : await context.newPage();
    await tab.goto(app.url + address);
    await expect(tab.getByText(/One|Two|Three/).first()).toBeVisible();
    tabs.push(tab);
  }
  await time.stop();

  time.calls.length = 0;
  await time.pass(60 * MINUTE, 15 * SECOND);
  expect(time.calls.length).toBeGreaterThan(100);
  expect(time.calls.length).toBeLessThanOrEqual(150);

  await test.step("a change reaches every tab, also after the polling one has closed", async () => {
    await page.close();
    await bob.api.put(`review-requests/${ids[2]}/draft/`, { summary: "Renamed", public: true });
    await time.pass(MINUTE);
    await expect(row(tabs[1] ?? page, "Renamed")).toBeVisible();
    await expect((tabs[4] ?? page).getByRole("heading", { name: "Renamed" })).toBeVisible();
  });

  await test.step("hidden tabs poll slowly, and one that is shown catches up", async () => {
    for (const tab of context.pages()) await setHidden(tab, true);
    time.calls.length = 0;
    await time.pass(10 * MINUTE, 30 * SECOND);
    expect(time.calls.length).toBeGreaterThanOrEqual(3);
    expect(time.calls.length).toBeLessThanOrEqual(7);
    await bob.api.put(`review-requests/${ids[0]}/draft/`, { summary: "While hidden", public: true });
    await setHidden(tabs[2] ?? page, false);
    await time.pass(50 * SECOND, 10 * SECOND);
    await expect((tabs[2] ?? page).getByRole("heading", { name: "While hidden" })).toBeVisible();
  });
});

test("pointing at a row loads its request ahead, until 400 of the hour's calls are spent", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const ids = await seed(
    rb,
    ["One", "Two"].map((summary) => ({ summary, author: ann })),
  );
  const time = await controlTime(context);
  const wasLoaded = (id?: number) => time.calls.some((url) => url.includes(`/review-requests/${id}/`));
  await signIn(ann);
  await page.goto("/dashboard/");
  await row(page, "One").hover();
  await expect.poll(() => wasLoaded(ids[0])).toBe(true);

  await page.mouse.move(0, 0);
  await page.addInitScript(() => {
    const key = Object.keys(localStorage).find((key) => key.endsWith("calls.v1")) ?? "";
    localStorage.setItem(key, JSON.stringify({ [Date.now()]: 400 }));
  });
  await page.reload();
  await row(page, "Two").hover();
  await time.pass(10 * SECOND);
  expect(wasLoaded(ids[1])).toBe(false);
});

test("reviewing 20 requests an hour costs at most 700 calls", async ({ page, context, rb, signIn }) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const repository = await rb.gitRepository({ "gate.py": numbered(9), "latch.py": numbered(9) });
  await repository.commit({ "gate.py": numbered(9, { 4: "oil" }), "latch.py": numbered(9, { 5: "grease" }) });
  const diff = await repository.diff();
  const requests: TestRequest[] = [];
  for (let n = 0; n < 20; n++)
    requests.push(await rb.request(bob, { repository, diff, summary: `Change ${n}`, reviewers: [ann] }));
  const time = await controlTime(context);
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(row(page, "Change 19")).toBeVisible();
  await time.pass(2 * SECOND, SECOND);
  const toLoad = time.calls.splice(0).length;

  // A quarter of the hour.
  for (const [n, request] of [...requests.entries()].reverse().slice(0, 5)) {
    await row(section(page, "Your turn"), `Change ${n}`).getByRole("link").click();
    await expect(page.getByRole("list", { name: "Timeline" })).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("d");
    await number(section(page, "gate.py"), 4).click();
    await write(page, "Which oil?");
    await time.pass(3 * MINUTE, 30 * SECOND);
    await page.getByRole("button", { name: /^Review/ }).click();
    await page.getByLabel("Ship It").check();
    await page.getByRole("dialog").getByRole("button", { name: "Publish", exact: true }).click();
    await expect(page.getByRole("dialog")).toBeHidden();
    expect((await request.read()).ship_it_count).toBe(1);
    await page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Inbox" }).click();
    await time.pass(SECOND, SECOND);
  }
  await expect(section(page, "Waiting on others").getByRole("heading")).toHaveText("Waiting on others 5");
  await time.settle();
  // Calls about groups come from other tests' requests, which the poll finds too.
  const inAnHour = toLoad + 4 * time.calls.filter((url) => !url.includes("/groups/")).length;
  console.log(`An hour of reviewing makes ${inAnHour} calls.`);
  expect(inAnHour).toBeLessThanOrEqual(700);
});

test("a search asks the server once the typing pauses, and has a place of its own", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  await seed(
    rb,
    Array.from({ length: 40 }, (_, at) => ({ summary: `Oil gate ${at}`, author: ann, updated: at + 1 })),
  );
  const time = await controlTime(context);
  const searches = () => time.calls.flatMap((url) => new URL(url).searchParams.get("q") ?? []);
  await signIn(ann);
  await page.goto("/dashboard/?view=outgoing");
  await row(page, "Oil gate 0").hover();
  await page.mouse.wheel(0, 600);
  await expect(row(page, "Oil gate 20")).toBeInViewport();
  await time.stop();

  await page.getByRole("searchbox").pressSequentially("oil gate");
  await expect(row(page, "Oil gate 0")).toBeInViewport();
  expect(searches()).toEqual([]);
  await time.pass(SECOND, SECOND);
  await expect.poll(searches).toEqual(["oil gate"]);

  await page.getByRole("searchbox").clear();
  await expect(row(page, "Oil gate 20")).toBeInViewport();
});
