import { file, number, write } from "../diff/viewer.ts";
import { box, button, saved } from "../request/helpers.ts";
import { expect, poem, test } from "./project.ts";

test("a branch is posted, reviewed, fixed, approved and landed, all in the browser", async ({
  project: create,
  page: ann,
  newPage,
  startApp,
  signIn,
  rb,
}) => {
  const [project, reviewer, bob] = await Promise.all([create(), rb.user("bob"), newPage()]);
  await project.git("checkout", "-b", "mend");
  await project.repository.commit(
    { "poem.txt": poem({ 2: "secnod" }) },
    "Mend the second line\n\nIt did not scan.",
  );
  const { origin, hash } = new URL((await startApp(["open"], { cwd: project.folder })).url);
  await signIn(project.ann, { app: origin });
  await signIn(reviewer, { page: bob });

  const id = await test.step("Ann posts", async () => {
    await ann.goto(`${origin}/post${hash}`);
    await box(ann, "Testing done").fill("Read it aloud.");
    await box(ann, "People").fill(reviewer.username);
    await button(ann, "Publish").click();
    return Number((await ann.getByRole("link", { name: /^Open #/ }).textContent())?.split("#")[1]);
  });

  await test.step("Bob opens an issue", async () => {
    await bob.goto(`/r/${id}/diff/`);
    await number(file(bob, "poem.txt"), 2).click();
    await write(bob, "A typo.");
    await button(bob, /^Review/).click();
    await button(bob.getByRole("dialog"), "Publish").click();
    await expect(bob.getByRole("dialog")).toBeHidden();
  });

  await test.step("Ann fixes it", async () => {
    await project.repository.commit({ "poem.txt": poem({ 2: "second" }) }, "Fix the typo");
    await ann.goto(`${origin}/post`);
    await button(ann, "Publish update").click();
    await ann.getByRole("link", { name: `Open #${id}` }).click();
    await expect(ann.getByRole("heading", { name: "Not ready to land" })).toBeVisible();
    await button(ann.getByRole("article").filter({ hasText: "A typo." }), "Fixed").click();
    await saved(ann);
    await expect
      .poll(
        async () => (await reviewer.api.get(`review-requests/${id}/`)).review_request.issue_resolved_count,
      )
      .toBe(1);
  });

  await test.step("Bob says Ship It", async () => {
    await bob.goto(`/r/${id}/diff/1-2/`);
    await expect(file(bob, "poem.txt")).toContainText("second");
    await button(bob, /^Review/).click();
    await bob.getByRole("checkbox", { name: "Ship It" }).check();
    await button(bob.getByRole("dialog"), "Publish").click();
    await expect(bob.getByRole("dialog")).toBeHidden();
  });

  await test.step("Ann lands", async () => {
    await ann.reload();
    await expect(ann.getByRole("heading", { name: "Ready to land", exact: true })).toBeVisible();
    await ann.keyboard.press("Shift+L");
    await button(ann, "Land and push").click();
    await button(ann, "Done").click();
    await expect(ann.getByRole("heading", { name: "Closed as completed" })).toBeVisible();
  });

  expect(await project.atOrigin("log", "-1", "--format=%an%n%B")).toBe(
    `Ann Åberg\nMend the second line\n\nIt did not scan.\n\nTesting Done:\nRead it aloud.\n\nReviewed at ${rb.url}r/${id}/\n`,
  );
  expect(`${await project.atOrigin("show", "main:poem.txt")}\n`).toBe(poem({ 2: "second" }));
  await expect(ann.getByRole("region", { name: "Landing" })).toContainText(
    await project.atOrigin("rev-parse", "main"),
  );
  expect(await project.git("branch")).toBe("* main");
});
