import { cachedKeys, expect, test } from "../support/index.ts";
import { seed } from "./seed.ts";
import { section } from "./support.ts";

test("the first three requests that are my turn open in a new tab without waiting for the server", async ({
  page,
  context,
  rb,
  signIn,
}) => {
  const [ann, bob] = [await rb.user("ann"), await rb.user("bob")];
  const older = await seed(
    rb,
    ["Second", "Third", "Fourth"].map((summary) => ({ summary, author: bob, reviewers: [ann] })),
  );
  const request = await rb.change(bob, { a: "old\n" }, { a: "first try\n" }, { reviewers: [ann] });
  await request.repository?.commit({ a: "second try\n" });
  await request.addRevision();
  await request.review(rb.admin, { body: "Mind the hinge." });
  const asked: number[] = [];
  page.on("request", (call) => asked.push(Number(/review-requests\/(\d+)\/\?/.exec(call.url())?.[1])));
  const readAhead = async () => (await cachedKeys(page)).filter((key) => key.includes("read ahead"));

  await signIn(ann);
  await page.goto("/dashboard/");
  await expect(section(page, "Your turn").getByRole("heading")).toHaveText("Your turn 4");
  await expect.poll(readAhead).toHaveLength(3);
  expect(asked.filter(Boolean)).toEqual([request.id, older[0], older[1]]);

  const tab = await context.newPage();
  await tab.route("**/api/**", () => {});
  await tab.goto(`/r/${request.id}/`);
  await expect(tab.getByText("Mind the hinge.")).toBeVisible();
  await tab.goto(`/r/${request.id}/diff/`);
  await expect(section(tab, "a")).toContainText("second try");
});
