import { expect, test } from "../support/index.ts";

test("the fixtures make revisions, history and comments on the server's rows", async ({ rb }) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const group = await rb.group("core", [bob]);
  const repository = await rb.gitRepository({ "list.txt": "gone\nalso gone\nkept\n" });
  await repository.commit({ "list.txt": "kept\n" }, "Shorten the list");
  const request = await rb.request(ann, { repository, history: true, groups: [group] });
  await repository.commit({ "list.txt": "kept\nadded\n" }, "Add to the list");
  await request.addRevision();

  const comments = [{ file: "list.txt", line: 2, text: "Why?", issue: true }];
  const review = await request.review(bob, { shipIt: true, comments });
  await request.reply(ann, review, "Because.", review.comments[0]);

  expect(review.comments[0]).toMatchObject({ first_line: 4, num_lines: 1 });
  expect(await request.read()).toMatchObject({ public: true, ship_it_count: 1, issue_open_count: 1 });
  expect((await bob.api.get(`${request.path}diffs/2/commits/`)).total_results).toBe(2);
});

test("RBTools can post from a fixture's work tree", async ({ rb, rbt }) => {
  const ann = await rb.user("ann");
  const repository = await rb.gitRepository();
  await repository.commit({ "new.txt": "new\n" }, "Add a file");
  const args = ["post", "--json", "--server", rb.url, "--api-token", await ann.token()];
  const { stdout } = await rbt([...args, "--repository", repository.name], { cwd: repository.workTree });

  const { draft } = await ann.api.get(`review-requests/${JSON.parse(stdout).review_request_id}/draft/`);
  expect(draft.summary).toBe("Add a file");
});

test("an uncaught error and a policy violation are both noticed", async ({ page, pageProblems }) => {
  await page.goto("/login");
  await page.evaluate(() => {
    setTimeout(() => {
      throw new Error("uncaught on purpose");
    });
    document.head.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
  });

  await expect.poll(() => pageProblems.length).toBe(2);
  expect(pageProblems.splice(0).sort()).toEqual([
    expect.stringContaining("script-src-elem blocked inline"),
    expect.stringContaining("uncaught on purpose"),
  ]);
  expect(await page.title()).not.toBe("ran");
});
