import { openView, summaries } from "../inbox/support.ts";
import { expect, expectAccessible, test } from "../support/index.ts";

test("groups are joined, starred and left, and the sidebar counts their requests", async ({
  page,
  rb: shared,
  signIn,
  startApp,
}) => {
  // A site of its own, since the number of groups decides which are asked about.
  const rb = await shared.localSite();
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob", { first_name: "Bob", last_name: "Okafor" })];
  const core = await rb.group("core", [bob], { display_name: "Core", mailing_list: "core@example.com" });
  const web = await rb.group("web", [], { display_name: "Web" });
  const quiet = await rb.group("quiet", [ann], { display_name: "Quiet", invite_only: true });
  const closed = await rb.group("closed", [bob], { invite_only: true });
  for (const summary of ["Core one", "Core two"]) await rb.request(bob, { summary, groups: [core] });
  await rb.request(bob, { summary: "Web one", groups: [web] });
  const members = async (group: string) =>
    (await rb.admin.api.get(`groups/${group}/users/`)).users.map(({ username }) => username).sort();
  const stars = async () =>
    (await ann.api.get(`users/${ann.username}/watched/review-groups/`)).watched_review_groups;
  const app = await startApp(["serve", "--server", rb.url]);
  const views = page.getByRole("navigation", { name: "Views" });
  const myGroups = views.getByRole("link", { name: /core-|web-|quiet-/ });
  const listed = (name: string) => page.getByRole("listitem").filter({ hasText: name });
  const toInbox = () =>
    page.getByRole("navigation", { name: "Main" }).getByRole("link", { name: "Inbox" }).click();
  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}dashboard/`);
  await views.getByRole("button", { name: "My groups" }).click();
  await expect(myGroups).toHaveText([quiet]);

  await openView(page, "People and groups");
  await page.getByRole("link", { name: "Groups", exact: true }).click();
  await expect(page.getByRole("listitem")).toHaveCount(3);
  await listed(core).getByRole("button", { name: "Join" }).click();
  await expect(listed(core)).toContainText("Member");
  expect(await members(core)).toEqual([ann.username, bob.username]);
  await listed(web).getByRole("button", { name: "Star" }).click();
  await expect(listed(web).getByRole("button", { name: "Star" })).toHaveAttribute("aria-pressed", "true");
  expect(await stars()).toMatchObject([{ watched_review_group: { name: web } }]);
  await expectAccessible(page);
  await listed(quiet).getByRole("button", { name: "Leave" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Leave" }).click();
  await expect(listed(quiet)).toHaveCount(0);
  expect(await members(quiet)).toEqual([]);

  await toInbox();
  await expect(summaries(page)).toHaveText(["Core two", "Core one"]);
  await expect(myGroups).toHaveText([`${core}2`, `${web}1`]);
  await openView(page, web);
  await expect(summaries(page)).toHaveText(["Web one"]);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(web);

  await page.goto(`${app.url}groups/${core}/members/`);
  await expect(page.getByRole("list", { name: "Members" }).getByRole("listitem")).toHaveText([
    /^ann/,
    /^Bob Okafor/,
  ]);
  await page.getByRole("button", { name: "Leave" }).click();
  await expect(page.getByRole("list", { name: "Members" }).getByRole("listitem")).toHaveText([/^Bob Okafor/]);
  await page.getByRole("link", { name: "Open requests" }).click();
  await expect(summaries(page)).toHaveText(["Core two", "Core one"]);
  await page.route("**/groups/*/users/", (route) => route.abort(), { times: 1 });
  await page.getByRole("button", { name: "Join" }).click();
  await expect(page.getByRole("alert")).toContainText(`You have not joined ${core}`);

  await page.goto(`${app.url}groups/${closed}/`);
  await expect(page.getByText("You have no access to this group")).toBeVisible();

  await test.step("a site with many groups is not asked about each", async () => {
    await rb.python(
      `
      from reviewboard.reviews.models import Group
      site = Group.objects.get(name=args).local_site
      Group.objects.bulk_create([Group(name=f"extra{n}", display_name=f"Extra {n}", local_site=site) for n in range(40)])`,
      core,
    );
    const asked: string[] = [];
    page.on("request", (call) => asked.push(...(/groups\/(extra\d+)/.exec(call.url())?.slice(1) ?? [])));
    await page.goto(`${app.url}groups/`);
    await expect(page.getByRole("listitem")).toHaveCount(42);
    await listed(web).getByRole("button", { name: "Star" }).click();
    await expect.poll(stars).toEqual([]);
    await page.getByRole("searchbox").fill("extra 37");
    await expect(page.getByRole("button", { name: "Join" })).toBeVisible();
    expect(asked).toEqual(["extra37"]);
  });
});
