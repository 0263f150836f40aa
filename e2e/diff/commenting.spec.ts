import { rename } from "node:fs/promises";
import { expect, gate, test } from "../support/index.ts";
import { quoted } from "./server.ts";
import {
  code,
  expectCursor,
  expectUnder,
  file,
  number,
  numbered,
  open,
  press,
  thread,
  write,
} from "./viewer.ts";

// Lines go above the rest, so every later row's number differs from its line's on both sides.
const BEFORE = { "gate.py": numbered(80), "latch.py": numbered(9) };
const AFTER = {
  "gate.py": numbered(80, {
    2: [],
    3: [],
    4: [],
    10: ["line 10", "oil", "grease"],
    30: "line thirty",
    60: [],
  }),
  "latch.py": numbered(9, { 5: "line five" }),
};

test("comments made by click, by drag and on expanded context land on the server's rows for those lines", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, BEFORE, AFTER);
  await signIn(bob);
  await page.setViewportSize({ width: 1280, height: 1400 });
  await open(page, `/r/${request.id}/diff/`);
  const gate = file(page, "gate.py");

  await number(gate, 29).click();
  await write(page, "On the edit");
  await number(gate, 8).hover();
  await page.mouse.down();
  await number(gate, 10).hover();
  await page.mouse.up();
  await write(page, "On a range");
  await number(gate, 60, "old").click();
  await write(page, "On a removed line");
  await gate.getByRole("button", { name: "17 lines unchanged" }).click();
  await number(gate, 70).click();
  await write(page, "Outside the patch");

  const rows = async (text: string) => (await quoted(rb, request, text)).rows;
  expect(await rows("On the edit")).toEqual([[30, 29, "line 30", "line thirty"]]);
  expect(await rows("On a range")).toEqual([
    ["", 8, "", "oil"],
    ["", 9, "", "grease"],
    [11, 10, "line 11", "line 11"],
  ]);
  expect(await rows("On a removed line")).toEqual([[60, "", "line 60", ""]]);
  expect(await rows("Outside the patch")).toEqual([[72, 70, "line 72", "line 72"]]);

  await page.reload();
  await expectUnder(thread(page, "On a range"), 10);
  await expectUnder(thread(page, "On a removed line"), 60, "old");
  await number(gate, 59).hover();
  await expectUnder(thread(page, "Outside the patch"), 70);
});

test("others' threads show under their lines, in the diff and in the conversation, and take replies", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, BEFORE, AFTER);
  const review = await request.review(bob, {
    comments: [
      { file: "gate.py", line: 29, text: "Why words?", issue: true },
      { file: "gate.py", line: 3, side: "old", text: "Still needed" },
      { file: "gate.py", line: 44, lines: 2, text: "Far from any change" },
    ],
  });
  await signIn(ann);
  await page.goto(`/r/${request.id}/`);
  await expect(thread(page, "Why words?").locator("code")).toHaveText(["line 30", "line thirty"]);
  await thread(page, "Far from any change").getByRole("link", { name: "gate.py" }).click();
  await expect(page).toHaveURL(`/r/${request.id}/diff/1/#comment${review.comments[2].id}`);
  await expect(thread(page, "Far from any change")).toBeInViewport();
  await expectUnder(thread(page, "Far from any change"), 45);

  await press(page, "P");
  const issue = thread(page, "Why words?");
  await expectUnder(issue, 29);
  await issue.getByRole("button", { name: "Fixed" }).click();
  const status = async () =>
    (await bob.api.get(`${review.path}diff-comments/${review.comments[0].id}/`)).diff_comment.issue_status;
  await expect.poll(status).toBe("resolved");
  await press(page, "N", "P", "c");
  await expect(issue.getByRole("textbox", { name: "Reply" })).toBeFocused();
  await page.keyboard.type("Done. j and n are text here");
  await press(page, "ControlOrMeta+Enter");
  const replies = async () =>
    (await ann.api.get("diff-comments/", { "review-request-id": request.id, "is-reply": 1 })).diff_comments;
  await expect.poll(replies).toMatchObject([{ text: "Done. j and n are text here" }]);

  await test.step("a link from the server's own pages", async () => {
    const { id, rows } = await request.file("gate.py");
    await open(page, `/r/${request.id}/diff/1/#file${id}line${rows.find((row) => row.new === 70)?.row}`);
    await expectCursor(page, "Line 70, new side, unchanged: line 72");
    await page
      .getByRole("navigation", { name: "Files" })
      .getByRole("button", { name: /gate.py/ })
      .click();
    await expectUnder(thread(page, "Still needed"), 3, "old");
  });
});

test("a whole review is done with the keyboard, and a screen reader hears line, side and kind", async ({
  page,
  rb,
  signIn,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, BEFORE, AFTER);
  await signIn(bob);
  await open(page, `/r/${request.id}/diff/`);

  await press(page, "n");
  await expectCursor(page, "Line 2, old side, removed: line 2");
  await press(page, "n");
  await expectCursor(page, "Line 8, new side, added: oil");
  await press(page, "J", "c");
  await write(page, "Pick one");
  await expectCursor(page, "Line 9, new side, added: grease");
  await press(page, "n", "h");
  await expectCursor(page, "Line 30, old side, removed: line 30");
  await press(page, "l", "k", "k", "k", "k");
  await expectCursor(page, /^13 lines unchanged/);
  await press(page, "Enter");
  await expect(code(page, 20)).toHaveText("line 21");

  await press(page, "r");
  await expectCursor(page, /^File latch.py/);
  await expect(page.getByText("1 of 2 viewed")).toBeVisible();
  await press(page, "m", "n", "j", "s");
  const editor = page.getByRole("textbox", { name: "Comment" });
  await expect(editor).toHaveValue("```suggestion\nline five\n```\n");
  await editor.fill("```suggestion\nline 5 again\n```");
  await press(page, "ControlOrMeta+Enter");
  const suggestion = page
    .getByRole("article", { name: "Draft comment" })
    .getByRole("figure", { name: "Suggested edit" });
  await expect(suggestion).toContainText("removed: line fiveadded: line 5 again");

  await press(page, "P");
  await expect(thread(page, "Pick one")).toBeInViewport();
  await press(page, "]");
  await expectCursor(page, /^File latch.py/);
  await press(page, "[");
  await expectCursor(page, /^File gate.py/);
  await press(page, "?");
  await expect(page.getByRole("dialog")).toContainText("Next change");
  await press(page, "Escape", "a");
  await page.getByRole("checkbox", { name: "Ship It" }).press("Space");
  const publish = page.getByRole("button", { name: "Publish", exact: true });
  await expect(publish).toBeEnabled();
  await publish.press("Enter");
  await expect.poll(async () => (await request.read()).ship_it_count).toBe(1);
  expect((await quoted(rb, request, "Pick one")).rows.map((row) => row[3])).toEqual(["oil", "grease"]);

  const [review] = (await bob.api.get(`${request.path}reviews/`)).reviews;
  const list = await bob.api.get(`${request.path}reviews/${review.id}/diff-comments/`, {
    "force-text-type": "html",
  });
  expect(list.diff_comments.find(({ text }) => text.includes("again")).text).toMatch(/<pre>.*line 5 again/s);
});

test("half a comment and its lines survive scrolling away, a change of layout and a reload", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(ann, { "a.txt": "a\n" }, { "long.txt": numbered(2000) });
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await number(page, 5).click();
  await page.keyboard.type("Half a");
  await page.mouse.wheel(0, 20_000);
  await expect(number(page, 6)).toHaveCount(0);
  await page.keyboard.type(" thought");
  await page.getByRole("radio", { name: "Unified" }).check();
  await page.reload();
  await expect(page.getByRole("textbox", { name: "Comment" })).toHaveValue("Half a thought");
  await expectUnder(page.getByRole("article", { name: "New comment" }), 5);
});

test("when the server cannot fetch the original, the patch shows, and expanding and commenting explain", async ({
  page,
  rb,
  signIn,
}) => {
  const ann = await rb.user("ann");
  const request = await rb.change(
    ann,
    { "gate.py": numbered(40, {}, ann.username) },
    { "gate.py": numbered(40, { 30: "new" }, ann.username) },
  );
  await rename(request.repository.origin, `${request.repository.origin}.away`);
  await signIn(ann);
  await open(page, `/r/${request.id}/diff/`);
  await expect(code(page, 30)).toHaveText("new");
  const fault = /cannot fetch this file from the repository/;
  await expect(page.getByText(fault)).toHaveCount(0);

  await page.getByRole("button", { name: "26 lines unchanged" }).click();
  await expect(page.getByText(fault).first()).toBeVisible();
  await number(page, 30).click();
  await page.keyboard.type("Kept");
  await expect(page.getByRole("article", { name: "New comment" }).getByRole("alert")).toContainText(fault);
  await expect(page.getByRole("textbox", { name: "Comment" })).toHaveValue("Kept");
});

test("threads that arrive above the reader, and a change of layout, leave the line being read in place", async ({
  page,
  rb,
}) => {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(
    ann,
    { "a.py": numbered(200, {}, "old") },
    { "a.py": numbered(200, {}, "new") },
  );
  await request.review(bob, {
    comments: [3, 97].map((line) => ({ file: "a.py", line, text: `On line ${line}` })),
  });
  const { opened: held, open: release } = gate();
  await page.route(/\/reviews\//, (route) => held.then(() => route.continue()));
  await open(page, `/r/${request.id}/diff/`);
  await page.getByRole("region", { name: "Code", exact: true }).evaluate((code) => code.scrollTo(0, 99 * 20));
  await expect(number(page, 100)).toBeInViewport();
  const top = async () => (await number(page, 100).boundingBox())?.y;
  const before = await top();
  const drift = async () => Math.abs((await top()) - before);

  release();
  await expectUnder(thread(page, "On line 97"), 97);
  await expect.poll(drift).toBeLessThan(1);
  await press(page, "m");
  await expect(number(page, 100, "old")).toHaveCount(0);
  await expect.poll(drift).toBeLessThan(1);
});
