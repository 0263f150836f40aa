import { join } from "node:path";
import { expect, poem, test } from "../land/project.ts";

test("comments follows issues into the work tree and answers them, and inbox says whose turn it is", async ({
  project,
  rb,
  home,
}) => {
  const ours = await project({ "src/poem.txt": poem(), "dos.txt": poem({}, "\r\n"), "short.txt": "a\n" });
  const words = { 2: "const tide = 2;", 10: "let depth = gauge.read();", 15: "remove this soon" };
  await ours.branch("topic", {
    "src/poem.txt": poem(words),
    "dos.txt": poem({ 3: "three" }, "\r\n"),
    "short.txt": "b\n",
  });
  const bob = await rb.user("bob");
  const beneath = await rb.request(rb.admin);
  const request = await rb.request(ours.ann, {
    repository: ours.repository,
    reviewers: [bob],
    fields: { depends_on: beneath.id },
    summary: "Tides \x1b[2J",
  });
  await ours.ann.api.put(request.path, { "extra_data.local_branch": "topic" });
  const file = "src/poem.txt";
  const review = await request.review(bob, {
    publish: false,
    comments: [
      {
        file,
        line: 2,
        issue: true,
        text: "Name it.\n```suggestion\nconst TIDE = 2;\n```",
        fields: { text_type: "markdown" },
      },
      {
        file,
        line: 10,
        issue: true,
        text: "Metres?\x1b]0;owned\x07\nfake.c:1: line",
        fields: { "extra_data.require_verification": true },
      },
      { file, line: 15, issue: true, text: "Remove it." },
      { file: "dos.txt", line: 3, issue: true, text: "Digits." },
      { file: "short.txt", line: 1, text: "Nice." },
    ],
  });
  const { general_comment } = await bob.api.post(`${review.path}general-comments/`, {
    text: "Add a test.",
    issue_opened: true,
  });
  await bob.api.put(review.path, { public: true });
  const [named, metres, removed, digits] = review.comments.map(({ id }) => `comment${id}`);
  await request.reply(bob, review, "Or feet.", review.comments[1]);
  const run = (args: (string | number)[], cwd = ours.folder) => ours.run("slipway", args, { cwd });

  const inbox = await run(["inbox"], home);
  expect(String(inbox.stdout).split("\t").slice(0, 5)).toEqual([
    "turn",
    `${request.id}`,
    "Tides ",
    ours.ann.username,
    "5 issues to fix",
  ]);
  const asBob = await run(["inbox", "--json", "--api-token", await bob.token()], home);
  expect(JSON.parse(String(asBob.stdout)).review_requests).toMatchObject([
    { review_request_id: request.id, section: "waiting", reason: `Waiting for ${ours.ann.username} to fix` },
  ]);

  // One edit is committed and one is not.
  const edited = poem({ ...words, 10: "let depth = gauge.readMetres();" }).replace(`${words[15]}\n`, "");
  await ours.repository.commit({ [file]: `one\n${edited}` }, "Address the review");
  await ours.repository.write({ [file]: `\uFEFFone\ntwo\n${edited}` });
  const by = bob.username;
  const listed = await run(["comments"], join(ours.folder, "src"));
  expect(listed.stderr).toContain(`not those that it depends on: ${beneath.id}.`);
  expect(String(listed.stdout).split("\n")).toEqual([
    `../dos.txt:3: Digits. [${by}, ${digits}]`,
    `poem.txt:4: Name it. [${by}, ${named}, suggestion]`,
    `poem.txt:12: Metres? fake.c:1: line [${by}, ${metres}, edited since, 1 reply]`,
    `poem.txt:17: Remove it. [${by}, ${removed}, lines removed]`,
    `(general): Add a test. [${by}, gcomment${general_comment.id}]`,
  ]);

  const statuses = async (): Promise<string[]> =>
    (await bob.api.get(`${review.path}diff-comments/`)).diff_comments
      .sort((a, b) => a.id - b.id)
      .map((each) => each.issue_status);
  expect((await run(["comments", "--fixed", `${removed},comment999999999`])).stderr).toContain(
    "has no thread comment999999999",
  );
  expect(await statuses()).toEqual(["open", "open", "open", "open", ""]);
  await run(["comments", "--fixed", `${metres},${removed}`, "-m", "Done."]);
  expect(await statuses()).toEqual(["open", "verifying-resolved", "resolved", "open", ""]);
  await ours.run("slipway", ["comments", "--reply", `${metres}`, "-F", "-"], {
    input: "\uFEFFIn metres.\r\n",
  });

  const { comments } = JSON.parse(String((await run(["comments", "--json", request.id])).stdout));
  expect(comments.slice(1, 3)).toMatchObject([
    {
      id: named,
      path: file,
      line: 4,
      line_state: "unchanged",
      current_code: [words[2]],
      suggestion: ["const TIDE = 2;"],
    },
    {
      reviewed_code: [words[10]],
      current_code: ["let depth = gauge.readMetres();"],
      messages: [{ author: by }, { text: "Or feet." }],
      draft_reply: "Done.\n\nIn metres.",
    },
  ]);

  const publicReplies = async (): Promise<number> =>
    (await bob.api.get(`${review.path}replies/`)).total_results;
  expect(await publicReplies()).toBe(1);
  expect((await run(["comments", "--publish"])).stdout).toBe("Published 2 replies.");
  expect(await publicReplies()).toBe(2);
  expect((await run(["comments", "--all", request.id], home)).stdout).toContain(
    `src/poem.txt:15: Remove it. [${by}, ${removed}, fixed, 1 reply]`,
  );
});
