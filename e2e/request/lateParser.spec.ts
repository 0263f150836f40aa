import { file, open } from "../diff/viewer.ts";
import { expect, gate, test } from "../support/index.ts";

const PARSER = "**/assets/prose-*.js";
const TEXT = "Is it *oiled*?";

async function commentedChange(rb) {
  const [ann, bob] = await Promise.all([rb.user("ann"), rb.user("bob")]);
  const request = await rb.change(ann, { "gate.txt": "old\n" }, { "gate.txt": "mended\n" });
  const comment = { file: "gate.txt", line: 1, text: TEXT, fields: { text_type: "markdown" } };
  await request.review(bob, { comments: [comment] });
  return request;
}

test("a diff does not wait for the Markdown parser, and its comments are formatted once that comes", async ({
  page,
  rb,
  signIn,
}) => {
  const request = await commentedChange(rb);
  await signIn(request.author);
  const parser = gate();
  await page.route(PARSER, (route) => parser.opened.then(() => route.continue()));
  await open(page, `/r/${request.id}/diff/`);
  await expect(file(page, "gate.txt")).toContainText("mended");
  await expect(page.getByRole("article")).toContainText(TEXT);
  parser.open();
  await expect(page.getByRole("article").getByRole("emphasis")).toHaveText("oiled");
});

test("a diff without comments fetches the parser ahead of its first preview", async ({
  page,
  rb,
  signIn,
}) => {
  const request = await rb.change(await rb.user("ann"), { "gate.txt": "old\n" }, { "gate.txt": "mended\n" });
  await signIn(request.author);
  const [response] = await Promise.all([page.waitForResponse(PARSER), open(page, `/r/${request.id}/diff/`)]);
  expect(response.status()).toBe(200);
});

test("a conversation shows Markdown as typed where the parser cannot be loaded", async ({
  page,
  rb,
  signIn,
}) => {
  const request = await commentedChange(rb);
  await signIn(request.author);
  await page.route(PARSER, (route) => route.abort());
  await page.goto(`/r/${request.id}/`);
  await expect(page.getByText(TEXT, { exact: true })).toBeVisible();
});
