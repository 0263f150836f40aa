import { expect, test } from "../support/index.ts";
import { seed } from "./seed.ts";
import { row, section, summaries } from "./support.ts";
import { controlTime, MINUTE } from "./time.ts";

const FAULTS = {
  "a 502": { answer: { status: 502, contentType: "text/html", body: "<h1>Bad Gateway</h1>" }, cause: "502" },
  "a web page": {
    answer: { contentType: "text/html", body: "<h1>Sign in to the VPN</h1>" },
    cause: "a web page in place of API data",
  },
};

for (const [name, { answer, cause }] of Object.entries(FAULTS)) {
  test(`through ${name} the inbox keeps its rows, names the cause, backs off and recovers`, async ({
    page,
    context,
    rb,
    signIn,
  }) => {
    const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
    await seed(rb, [{ summary: "Before", author: bob, reviewers: [ann] }]);
    const time = await controlTime(context);
    // In place before the page loads, so that no call of the refresh can get past it.
    let isFaulty = false;
    await page.route("**/api/**", (route) => (isFaulty ? route.fulfill(answer) : route.fallback()));
    await signIn(ann);
    await page.goto("/dashboard/");
    await expect(summaries(page)).toHaveText(["Before"]);
    await time.stop();

    isFaulty = true;
    await page.keyboard.press(".");
    await time.pass(MINUTE);
    await expect(page.getByText("This list may be out of date")).toContainText(cause);
    time.calls.length = 0;
    await time.pass(10 * MINUTE, MINUTE / 2);
    expect(time.calls.length).toBeLessThanOrEqual(5);
    await expect(summaries(page)).toHaveText(["Before"]);

    await rb.request(bob, { summary: "Meanwhile", reviewers: [ann] });
    isFaulty = false;
    await time.pass(6 * MINUTE, MINUTE / 2);
    await expect(summaries(page)).toHaveText(["Meanwhile", "Before"]);
    await expect(page.getByText(cause)).toHaveCount(0);
  });
}

test("a Local Site under /rb/ works by its own numbers, and a 429 says how long to wait", async ({
  page,
  context,
  signIn,
  startServer,
  startApp,
}) => {
  const server = await startServer({ settings: { SITE_ROOT: "/rb/", API_ANONYMOUS_LIMIT_RATE: "60/1000h" } });
  await server.request(server.admin, { summary: "On the main site" });
  const site = await server.localSite();
  const [ann, bob] = [await site.user("ann"), await site.user("bob")];
  const group = await site.group("core", [ann]);
  const request = await site.request(bob, { summary: "On the team's site", groups: [group] });
  await (await site.request(bob, { summary: "Begun", reviewers: [ann] })).review(ann, {
    body: "Hm",
    publish: false,
  });
  expect(request.id).toBe(1);

  const app = await startApp(["serve", "--server", `${site.url.replace("http://", "")}r/1/`]);
  const path = new URL(site.url).pathname;
  const home = new URL(path, app.url).href;
  const time = await controlTime(context);
  await signIn(ann, { app: app.url });

  await page.goto(`${home}kiosk/setup?group=${group}`);
  await expect(page.getByLabel("Link", { exact: true })).toHaveValue(`${home}kiosk?group=${group}`);
  await page.goto(`${home}kiosk?group=${group}`);
  await expect(section(page, "Needs review")).toContainText("#1 bob");

  await page.goto(`${home}dashboard`);
  await expect(summaries(section(page, "Drafts"))).toHaveText(["Begun"]);
  const asked = row(section(page, "Your turn"), "On the team's site");
  await expect(asked.getByRole("link")).toHaveAttribute("href", `${path}r/1/`);
  await asked.getByRole("button", { name: "Star" }).click();
  const stars = async () =>
    (await ann.api.get(`users/${ann.username}/watched/review-requests/`)).watched_review_requests;
  await expect.poll(stars).toMatchObject([{ id: 1 }]);

  await time.stop();
  while ((await page.request.get(new URL(`/_rb${path}api/session/`, app.url).href)).ok());
  await asked.getByRole("checkbox").click();
  await page.keyboard.press("e");
  await expect(page.getByRole("alert")).toContainText(
    /#1 could not be archived.*accepts more in \d+ minutes/,
  );
  await expect(asked.getByRole("checkbox")).toBeChecked();
  time.calls.length = 0;
  await time.pass(10 * MINUTE, MINUTE / 2);
  expect(time.calls).toHaveLength(1);
});
