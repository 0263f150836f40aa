import { expect, test } from "../support/index.ts";
import { pagePosition, quoted } from "./server.ts";
import { code, expectUnder, file, number, numbered, open, press, thread, write } from "./viewer.ts";

test.use({ viewport: { width: 1280, height: 1600 } });

const BASE = numbered(90);
const FIRST = { 3: [], 4: [], 20: ["line 20", "oil the hinge", "paint the post"], 50: "fifty" };
const SECOND = { 8: ["line 8", "a", "b", "c"], 20: ["line 20", "oil the hinge"], 50: "fifty", 70: "seventy" };

test("comments on an interdiff agree with the server's rows, both ways", async ({ page, rb, signIn }) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, { "gate.py": BASE }, { "gate.py": numbered(90, FIRST) });
  await request.repository.commit({ "gate.py": numbered(90, SECOND), "new.py": "one\ntwo\n" });
  await request.addRevision();
  const ids = {
    filediff_id: (await request.file("gate.py", 1)).id,
    interfilediff_id: (await request.file("gate.py", 2)).id,
  };
  const review = await request.review(ann, { publish: false });
  for (const [text, line, side] of [
    ["Theirs, new", 74, "new"],
    ["Theirs, old", 20, "old"],
    ["Theirs, folded", 44, "new"],
  ] as const) {
    await ann.api.post(`${review.path}diff-comments/`, {
      text,
      ...(await pagePosition(rb, ids, line, side)),
    });
  }
  await ann.api.put(review.path, { public: true });

  await signIn(bob);
  await open(page, `/r/${request.id}/diff/1-2/`);
  const gate = file(page, "gate.py");
  await expectUnder(thread(page, "Theirs, new"), 74);
  await expectUnder(thread(page, "Theirs, old"), 20, "old");
  await expectUnder(thread(page, "Theirs, folded"), 44);
  await expect(code(gate, 74)).toHaveText("seventy");

  await number(gate, 10).click();
  await write(page, "Ours, new");
  await number(gate, 70, "old").click();
  await write(page, "Ours, old");
  await page
    .getByRole("navigation", { name: "Files" })
    .getByRole("button", { name: /new.py/ })
    .click();
  await number(file(page, "new.py"), 2).click();
  await write(page, "Ours, added file");
  expect(await quoted(rb, request, "Ours, new")).toMatchObject({
    revisions: [1, 2],
    rows: [["", 10, "", "b"]],
  });
  expect(await quoted(rb, request, "Ours, old")).toMatchObject({
    revisions: [1, 2],
    rows: [[70, 74, "line 70", "seventy"]],
  });
  expect(await quoted(rb, request, "Ours, added file")).toMatchObject({
    revisions: [2],
    rows: [["", 2, "", "two"]],
  });

  await test.step("the revision itself shows them on the same lines", async () => {
    await page.getByRole("combobox", { name: "Compare from" }).selectOption("Base");
    await expect(page).toHaveURL(`/r/${request.id}/diff/2/`);
    await expectUnder(thread(page, "Ours, new"), 10);
    await expectUnder(thread(page, "Theirs, folded"), 44);
  });
});

test("where the server's HTML cannot be read, a comment shows at the file's head, and ours still lands right", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(ann, { "gate.py": BASE }, { "gate.py": numbered(90, FIRST) });
  await request.repository.commit({ "gate.py": numbered(90, SECOND) });
  await request.addRevision();
  const ids = {
    filediff_id: (await request.file("gate.py", 1)).id,
    interfilediff_id: (await request.file("gate.py", 2)).id,
  };
  const review = await request.review(rb.admin, { publish: false });
  await rb.admin.api.post(`${review.path}diff-comments/`, {
    text: "Somewhere",
    ...(await pagePosition(rb, ids, 74)),
  });
  await rb.admin.api.put(review.path, { public: true });
  await page.route(/fragment/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll("<th", "<th>#") });
  });

  await signIn(ann);
  await open(page, `/r/${request.id}/diff/1-2/`);
  await expect(thread(page, "Somewhere")).toContainText("the server does not say on which line");
  await expectUnder(thread(page, "Somewhere"), undefined);
  await number(page, 74).click();
  await write(page, "Ours");
  expect(await quoted(rb, request, "Ours")).toMatchObject({
    revisions: [2],
    rows: [[70, 74, "line 70", "seventy"]],
  });
  await expectUnder(thread(page, "Ours"), 74);
});

test("open threads follow their lines onto the next revision, and viewed marks last until a file's change differs", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const before = { "gate.py": BASE, "kept.py": "a\n", "redone.py": "b\n", "undone.py": "c\n" };
  const request = await rb.change(ann, before, {
    "gate.py": numbered(90, FIRST),
    "kept.py": "A\n",
    "redone.py": "B\n",
    "undone.py": "C\n",
  });
  await request.review(bob, {
    comments: [
      { file: "gate.py", line: 19, text: "Which oil?", issue: true },
      { file: "gate.py", line: 20, text: "No paint", issue: true },
      { file: "gate.py", line: 50, text: "Only a remark" },
      { file: "undone.py", line: 1, text: "Leave this file alone", issue: true },
    ],
  });
  await signIn(bob);
  await open(page, `/r/${request.id}/diff/`);
  await expect(thread(page, "Only a remark")).toBeVisible();
  await expect(page.getByRole("button", { name: "Since my last review" })).toHaveCount(0);
  for (const path of ["kept.py", "redone.py"])
    await file(page, path).getByRole("checkbox", { name: "Viewed" }).check();
  await expect(number(file(page, "kept.py"), 1)).toHaveCount(0);

  await request.repository.commit({
    "gate.py": numbered(90, SECOND),
    "redone.py": "BB\n",
    "undone.py": "c\n",
  });
  await request.addRevision();
  await page.reload();
  await expect(thread(page, "Which oil?")).toContainText("Carried over from revision 1");
  await expectUnder(thread(page, "Which oil?"), 24);
  await expect(thread(page, "No paint")).toContainText(/its lines are gone.*paint the post/);
  await expectUnder(thread(page, "No paint"), undefined);
  await expect(thread(page, "Only a remark")).toHaveCount(0);
  await page
    .getByRole("navigation", { name: "Files" })
    .getByRole("button", { name: /undone.py/ })
    .click();
  await expect(file(page, "undone.py")).toContainText(/not in this diff.*Leave this file alone/);
  await expect(file(page, "kept.py").getByRole("checkbox", { name: "Viewed" })).toBeChecked();
  await expect(file(page, "redone.py").getByRole("checkbox", { name: "Viewed" })).not.toBeChecked();

  await expect(page.getByRole("button", { name: "Since my last review" })).toBeVisible();
  await press(page, "i");
  await expect(page).toHaveURL(`/r/${request.id}/diff/1-2/`);
  await expectUnder(thread(page, "No paint"), 20, "old");
  await expect(page.getByRole("navigation", { name: "Files" })).not.toContainText("kept.py");
});

test("between revisions: a second rename, a revert, a deletion, and a rebase set apart", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const text = (word: string, changes = {}) => numbered(60, changes, word);
  const repository = await rb.gitRepository({
    "a.py": text("a"),
    "back.py": "one\n",
    "gone.py": "x\n",
    "mixed.py": text("m"),
    "only.py": text("o"),
  });
  await repository.commit({
    "a.py": null,
    "b.py": text("a"),
    "back.py": "two\n",
    "gone.py": "y\n",
    "mixed.py": text("m", { 30: "first try" }),
    "only.py": text("o", { 30: "mine" }),
  });
  const request = await rb.request(ann, { repository });
  const upstream = { 5: ["upstream", "lines"] };
  await repository.git("reset", "--hard", "origin/main");
  await repository.commit({ "mixed.py": text("m", upstream), "only.py": text("o", upstream) });
  await repository.git("push");
  await repository.commit({
    "a.py": null,
    "c.py": text("a"),
    "gone.py": null,
    "mixed.py": text("m", { ...upstream, 30: "second try" }),
    "only.py": text("o", { ...upstream, 30: "mine" }),
  });
  await request.addRevision();

  await signIn(ann);
  await open(page, `/r/${request.id}/diff/1-2/`);
  await expect(file(page, "c.py").getByRole("heading")).toHaveText("b.py → c.py");
  await expect(file(page, "back.py")).toContainText("reverted");
  await expect(file(page, "back.py").locator("code")).toHaveText(["two", "one"]);
  await expect(file(page, "gone.py")).toContainText("deleted");
  await expect(code(file(page, "gone.py"), 1, "old")).toHaveText("y");

  const mixed = file(page, "mixed.py");
  await expect(code(mixed, 31)).toHaveText("second try");
  await expect(mixed).not.toContainText("upstream");
  await mixed.getByRole("button", { name: /with changes from a rebase/ }).click();
  await expect(number(mixed, 5)).toHaveAccessibleName("Line 5, new side, added by a rebase");
  await number(mixed, 31).click();
  await write(page, "After the rebase");
  expect((await quoted(rb, request, "After the rebase")).rows).toEqual([[30, 31, "first try", "second try"]]);
  await number(file(page, "back.py"), 1).click();
  await write(page, "On the revert");
  expect(await quoted(rb, request, "On the revert")).toMatchObject({
    revisions: [1],
    rows: [[1, 1, "one", "two"]],
  });

  await expect(page.getByRole("navigation", { name: "Files" })).toContainText(
    /Changed by a rebase only.only.py/,
  );
  await file(page, "only.py").getByRole("button", { name: "Unfold" }).click();
  await expect(code(file(page, "only.py"), 5)).toHaveText("upstream");
});

test("an edit that is taken back from a renamed file can be expanded and commented on", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(
    ann,
    { "a.py": BASE },
    { "a.py": null, "b.py": numbered(90, { 20: ["x", "y"] }) },
  );
  await request.repository.commit({ "b.py": BASE });
  await request.addRevision();
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/1-2/`);
  await page.getByRole("button", { name: "16 lines unchanged" }).click();
  await expect(code(page, 1)).toHaveText("line 1");
  await number(page, 22).click();
  await write(page, "As it was");
  expect((await quoted(rb, request, "As it was")).rows.map((row) => row[3])).toEqual(["line 22"]);
});

test("commit by commit: each message, and comments that agree with the server's rows", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const repository = await rb.gitRepository({ "gate.py": BASE });
  await repository.commit({ "gate.py": numbered(90, FIRST) }, "Oil the hinge\n\nIt <b>squeaks</b>.");
  const second = await repository.commit({ "gate.py": numbered(90, SECOND) }, "Drop the paint");
  const request = await rb.request(ann, { repository, history: true });
  const [base_filediff_id, filediff_id] = await Promise.all(
    [await repository.git("rev-parse", "HEAD^"), second].map(
      async (commit) =>
        (await ann.api.get(`${request.path}diffs/1/files/`, { "commit-id": commit })).files[0].id,
    ),
  );
  const review = await request.review(rb.admin, { publish: false });
  for (const [text, line, side] of [
    ["Theirs, new", 74, "new"],
    ["Theirs, old", 20, "old"],
  ] as const) {
    await rb.admin.api.post(`${review.path}diff-comments/`, {
      text,
      ...(await pagePosition(rb, { filediff_id, base_filediff_id }, line, side)),
    });
  }
  await rb.admin.api.put(review.path, { public: true });

  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await expect(thread(page, "Theirs, new")).toContainText(`Made on commit ${second.slice(0, 7)}`);
  await expectUnder(thread(page, "Theirs, new"), 74);
  await press(page, "}");
  await expect(page.getByRole("region", { name: "Commit message" })).toContainText(
    /Oil the hinge.*It <b>squeaks<\/b>/,
  );
  await number(page, 19).click();
  await write(page, "On the first");
  await press(page, "}");
  await expect(page).toHaveURL(`/r/${request.id}/diff/1/?commit=${second}`);
  await expectUnder(thread(page, "Theirs, old"), 20, "old");
  await number(page, 70, "old").click();
  await write(page, "On the second");

  expect(await quoted(rb, request, "On the first")).toMatchObject({
    commit: true,
    base: false,
    rows: [["", 19, "", "oil the hinge"]],
  });
  expect(await quoted(rb, request, "On the second")).toMatchObject({
    commit: true,
    base: true,
    rows: [[70, 74, "line 70", "seventy"]],
  });
});

test("the author sees an unpublished diff, the second one if it is uploaded twice, and can comment on it", async ({
  page,
  rb,
  signIn,
  newPage,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(ann, { "gate.py": "base\n" }, { "gate.py": "published\n" });
  const upload = async (text: string) => {
    await request.repository.commit({ "gate.py": text });
    await request.addRevision({ publish: false });
  };
  await upload("first draft\n");
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await expect(code(page, 1)).toHaveText("first draft");
  await expect(page.getByRole("combobox", { name: "Revision" }).locator(":checked")).toHaveText(
    "Revision 2 (unpublished)",
  );

  await upload("second draft\n");
  await page.reload();
  await expect(code(page, 1)).toHaveText("second draft");
  await page.getByRole("combobox", { name: "Compare from" }).selectOption("Revision 1");
  await expect(code(page, 1, "old")).toHaveText("published");
  await number(page, 1).click();
  await write(page, "Note to self");
  expect((await quoted(rb, request, "Note to self")).rows).toEqual([[1, 1, "base", "second draft"]]);

  const visitor = await newPage();
  await visitor.goto(`/r/${request.id}/diff/2/`);
  await expect(visitor.getByRole("heading", { name: "There is no such revision" })).toBeVisible();
  await visitor.getByRole("button", { name: "Show revision 1" }).click();
  await expect(code(visitor, 1)).toHaveText("published");
});
