import { seed } from "../inbox/seed.ts";
import { row, section, summaries } from "../inbox/support.ts";
import { addReviewer, nonAsciiUser } from "../support/agedSite.ts";
import {
  expect,
  expectAccessible,
  type Page,
  PNG,
  type TestServer,
  type TestUser,
  test,
} from "../support/index.ts";

function uploadAvatar(rb: TestServer, user: TestUser) {
  return rb.python(
    `
    import base64
    from django.contrib.auth.models import User
    from django.core.files.base import ContentFile
    from django.core.files.storage import default_storage
    path = default_storage.save(f"uploaded/avatars/{args['id']}.png", ContentFile(base64.b64decode(args["png"])))
    profile = User.objects.get(pk=args["id"]).get_profile()
    profile.settings["avatars"] = {"avatar_service_id": "file-upload", "configuration": {"file-upload": {"file_path": path}}}
    profile.save()`,
    { id: user.id, png: PNG.toString("base64") },
  );
}

/** Profiles are made at the first sign-in, and the server's search by name needs one. */
function setPrivate(rb: TestServer, user: TestUser, isPrivate: boolean) {
  return rb.python(
    `
    from django.contrib.auth.models import User
    profile = User.objects.get(pk=args[0]).get_profile()
    profile.is_private = args[1]
    profile.save()`,
    [user.id, isPrivate],
  );
}

/** Records the calls about users, in a list that the test may empty. */
function watchUserCalls(page: Page): string[] {
  const calls: string[] = [];
  page.on("request", (call) => /api\/users\/([^/]+\/)?\?/.test(call.url()) && calls.push(call.url()));
  return calls;
}

test("people have their names, cards and the server's own avatars, and no other host is called", async ({
  page,
  rb,
  signIn,
  baseURL,
}) => {
  const ann = await rb.user("ann");
  const bob = await rb.user("bob", { first_name: "Bob", last_name: "<b>Okafor</b>" });
  const cy = await rb.user("cy", { first_name: "Cy", last_name: "Lindqvist" });
  const di = await rb.user("di", { first_name: "Di", last_name: "Secret" });
  await Promise.all([uploadAvatar(rb, bob), setPrivate(rb, di, true)]);
  // Without an upload, the server names a picture on Gravatar.
  expect((await ann.api.get(`users/${cy.username}/`)).user.avatar_url).toContain("gravatar.com");
  const fields = { bugs_closed: "4711" };
  const request = await rb.request(bob, { summary: "Oil the gate", reviewers: [ann, cy], fields });
  await request.review(di, { body: "Which oil?" });
  await seed(rb, [{ summary: "Paint the shed", author: cy, reviewers: [ann] }]);
  const elsewhere: string[] = [];
  await page.route(
    (url) => url.origin !== new URL(baseURL ?? "").origin,
    (route) => {
      elsewhere.push(route.request().url());
      return route.abort();
    },
  );
  const userCalls = watchUserCalls(page);
  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(row(page, "Oil the gate")).toContainText("Bob <b>Okafor</b> · bug 4711");
  await expect(row(page, "Paint the shed")).toContainText("Cy Lindqvist");
  expect(userCalls).toEqual([]);

  // The row's link lies over its number.
  await row(page, "Oil the gate").getByText(`#${request.id}`).hover({ force: true });
  const requestCard = page.getByRole("complementary", { name: `About #${request.id}` });
  for (const text of ["What changed, and why.", "Open · 1 review", "4711", "by Bob"])
    await expect(requestCard).toContainText(text);
  await requestCard.getByRole("link", { name: "Oil the gate" }).click();
  await expect(requestCard).toBeHidden();

  const review = page.getByRole("listitem", { name: `Review by ${di.username}` });
  await expect(review.getByRole("link", { name: di.username }).first()).toBeVisible();
  await expect.poll(() => userCalls).toEqual([expect.stringContaining(di.username)]);
  await expect(page.locator("main img")).toHaveCount(1);
  await expect(page.locator("main img")).not.toHaveJSProperty("naturalWidth", 0);
  await page.getByRole("link", { name: "Cy Lindqvist" }).hover();
  const card = page.getByRole("complementary", { name: `About ${cy.username}` });
  await expect(card).toContainText("1 open request");
  await expect(card.getByRole("link", { name: "@example.com" })).toHaveAttribute(
    "href",
    `mailto:${cy.username}@example.com`,
  );
  await page.keyboard.press("Escape");
  await expect(card).toBeHidden();
  await expect(page.getByText("Secret")).toHaveCount(0);

  await test.step("the request's own page archives it", async () => {
    await page.getByRole("button", { name: "More actions" }).click();
    await page.getByRole("menuitem", { name: "Archive" }).click();
    await expect(page.getByText(`#${request.id} archived.`)).toBeVisible();
    await page.keyboard.press("u");
    await expect(summaries(page)).toHaveText(["Paint the shed"]);
  });
  expect(elsewhere).toEqual([]);
});

test("a user's page has their requests and reviews, and the list, the search and the palette lead to it", async ({
  page,
  signIn,
  startServer,
  startApp,
}) => {
  // Its own server, since names like these make lists fail for other tests.
  const rb = await startServer();
  const app = await startApp(["serve", "--server", rb.url]);
  const surname = "Åberg";
  // More than one page of users, so that the list has to ask the server's search.
  await rb.python(`
    from django.contrib.auth.models import User
    User.objects.bulk_create([User(username=f"extra{n}") for n in range(200)])`);
  const [ann, bob] = [
    await rb.user("ann"),
    await rb.user("o'bob", { first_name: "Bob", last_name: surname }),
  ];
  const [cy, jose] = [await rb.user("cy", { first_name: "Cy", last_name: surname }), await nonAsciiUser(rb)];
  await Promise.all([bob, cy].map((user) => setPrivate(rb, user, false)));
  const group = await rb.group("team", [], { display_name: `${surname} team` });
  const [asked, other] = await seed(rb, [
    { summary: "Asked of Cy", author: ann, reviewers: [cy, ann], group },
    { summary: `Mend ${surname}'s fence`, author: ann },
    { summary: "Still open", author: cy },
    { summary: "Long done", author: cy, status: "S" },
    { summary: "By José", author: jose },
  ]);
  await addReviewer(rb, other ?? 0, jose);
  await rb.python(
    `
    from datetime import timedelta
    from django.utils import timezone
    from reviewboard.reviews.models import Review
    Review.objects.bulk_create([
        Review(review_request_id=args["other" if n == 26 else "asked"], user_id=args["user"], body_top=f"Note {n}",
               public=n != 27, ship_it=n == 26, timestamp=timezone.now() - timedelta(days=30 - n))
        for n in range(28)])`,
    { asked, other, user: cy.id },
  );
  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}users/`);
  await expect(page.getByText("the first 200 of 205")).toBeVisible();
  await page.getByRole("searchbox", { name: "Find a person" }).fill(surname);
  await expect(page.getByRole("list", { name: "People" }).getByRole("link", { name: surname })).toHaveText([
    `Bob ${surname}`,
    `Cy ${surname}`,
  ]);
  await page.getByRole("link", { name: `Cy ${surname}` }).click();
  await expect(page).toHaveURL(`${app.url}users/${cy.username}/`);
  await expect(summaries(page)).toHaveText(["Still open"]);
  await page.getByRole("link", { name: "All requests" }).click();
  await expect(summaries(page)).toHaveText(["Still open", "Long done"]);

  await page.goto(`${app.url}users/${cy.username}/reviews/`);
  const reviews = page.getByRole("list", { name: "Reviews" }).getByRole("listitem");
  await expect(reviews.first()).toHaveText(/Mend .* fenceNote 26Ship It/);
  await expect(reviews.nth(1)).toContainText("Asked of CyNote 25");
  await expectAccessible(page);
  while (!(await reviews.getByText("Note 0").isVisible())) {
    const count = await reviews.count();
    await page.getByRole("button", { name: "Read more" }).click();
    await expect(reviews).not.toHaveCount(count);
  }
  await expect(reviews.getByRole("paragraph")).toHaveText(
    Array.from({ length: 27 }, (_, n) => `Note ${26 - n}`),
  );

  await page.goto(`${app.url}search/?q=${surname}`);
  await expect(section(page, "People and groups").getByRole("link")).toHaveText([
    `Bob ${surname}`,
    `Cy ${surname}`,
    `${surname} team`,
  ]);
  await expect(summaries(page)).toHaveText([`Mend ${surname}'s fence`]);

  for (const [option, heading] of [
    [`Bob ${surname}`, `Bob ${surname}`],
    [group, `${surname} team`],
  ]) {
    await page.getByRole("button", { name: "Search and commands" }).click();
    await page.getByRole("combobox").fill(surname);
    await page.getByRole("option", { name: option }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(heading ?? "");
  }

  await page.goto(`${app.url}users/${jose.username}/`);
  await expect(summaries(page)).toHaveText(["By José"]);
  await expect(page.getByRole("link", { name: "@example.com" })).toBeVisible();
  await page.goto(`${app.url}users/nobody-at-all/`);
  await expect(page.getByText('The server has no user "nobody-at-all"')).toBeVisible();
});

test("many reviewers' names take no call each", async ({ page, rb: shared, signIn, startApp }) => {
  // A site of its own, since the number of users decides how they are read.
  const rb = await shared.localSite();
  const people = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((n) => rb.user("sam", { first_name: "Sam", last_name: `Number ${n}` })),
  );
  const ann = await rb.user("ann");
  const request = await rb.request(ann, { reviewers: people });
  const app = await startApp(["serve", "--server", rb.url]);
  const userCalls = watchUserCalls(page);
  await signIn(ann, { app: app.url });
  await page.goto(`${app.url}r/${request.id}/`);
  await expect(page.getByRole("link", { name: "Sam Number" })).toHaveCount(6);
  expect(userCalls).toHaveLength(2);
});
