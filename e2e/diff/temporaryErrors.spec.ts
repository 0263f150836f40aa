import { ReviewBoardServer } from "../../src/api/index.ts";
import { commentLinesResource } from "../../src/sync/diff/commentLines.ts";
import { findCommentPosition } from "../../src/sync/diff/commentPosition.ts";
import { createMemoryReader } from "../../src/sync/diff/memoryReader.ts";
import { expect, test } from "../support/index.ts";
import { pagePosition, quoted } from "./server.ts";
import { expectUnder, number, numbered, open, thread } from "./viewer.ts";

test.use({ viewport: { width: 1280, height: 1600 } });

/** Two revisions, and a comment from the server's own page on line 33 of their interdiff. */
async function interdiffWithComment(rb) {
  const ann = await rb.user("ann");
  const request = await rb.change(
    ann,
    { "gate.py": numbered(40) },
    { "gate.py": numbered(40, { 3: [], 4: [] }) },
  );
  await request.repository.commit({
    "gate.py": numbered(40, { 8: ["line 8", "<tr>", "&", "</pre>"], 30: "thirty" }),
  });
  await request.addRevision();
  const ids = {
    filediff_id: (await request.file("gate.py", 1)).id,
    interfilediff_id: (await request.file("gate.py", 2)).id,
  };
  const position = await pagePosition(rb, ids, 33);
  const review = await request.review(ann, { publish: false });
  const { diff_comment } = await ann.api.post(`${review.path}diff-comments/`, {
    text: "Theirs",
    ...position,
  });
  await ann.api.put(review.path, { public: true });
  return { ann, request, position, comment: diff_comment };
}

test("in Node, comments are placed both ways, each thing is read once, and no temporary error is kept", async ({
  rb,
}) => {
  const { ann, request, position, comment } = await interdiffWithComment(rb);
  const calls = [];
  let status = 0;
  const server = await ReviewBoardServer.connect({
    url: rb.url,
    transport: async (url, init) => {
      if (status && url.includes("fragment")) return new Response("Not now", { status });
      calls.push(url);
      return fetch(url, { ...init, headers: { ...init.headers, ...ann.api.headers } });
    },
  });
  const reader = createMemoryReader(server);
  const anchor = { version: 1, path: "gate.py", revision: 2, since: 1, side: "new", first: 33, last: 33 };
  const toRows = () => findCommentPosition(reader, request.id, anchor);
  const toLines = () => reader.read(commentLinesResource(request.id, comment));

  for (status of [401, 429, 502, 503, 504]) {
    await expect(toRows()).rejects.toMatchObject({ status });
    await expect(toLines()).rejects.toMatchObject({ status });
  }
  status = 0;
  for (const _ of ["first", "again"]) {
    expect(await toRows()).toEqual(position);
    expect((await toLines()).range).toEqual({ side: "new", first: 33, last: 33 });
  }
  expect(calls).toEqual([...new Set(calls)]);

  await test.step("an unpublished revision is found too, and a missing one is named", async () => {
    await request.addRevision({ publish: false });
    const inRevision = (revision) =>
      findCommentPosition(reader, request.id, { ...anchor, revision, since: undefined });
    expect(await inRevision(3)).toMatchObject({ first_line: 33, num_lines: 1 });
    await expect(inRevision(4)).rejects.toThrow("has no revision 4");
  });
});

test("after a 502 on the server's page, interdiff comments wait and then find their lines", async ({
  page,
  rb,
  signIn,
}) => {
  const { ann, request } = await interdiffWithComment(rb);
  await page.route(/fragment/, (route) => route.fulfill({ status: 502, body: "Bad Gateway" }));
  await signIn(ann);
  await page.clock.install();
  await open(page, `/r/${request.id}/diff/1-2/`);
  await number(page, 10).click();
  await page.getByRole("textbox", { name: "Comment" }).fill("Ours");
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(thread(page, "Ours")).toContainText("Waiting to be sent");
  await expect(thread(page, "Theirs")).toContainText("502");

  await page.unroute(/fragment/);
  await page.clock.fastForward(60_000);
  await expect(page.getByRole("article", { name: "Draft comment" })).toContainText("Ours");
  expect(await quoted(rb, request, "Ours")).toMatchObject({ revisions: [1, 2], rows: [["", 10, "", "&"]] });
  await expectUnder(thread(page, "Theirs"), 33);
});
