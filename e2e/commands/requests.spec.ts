import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PNG } from "../support/index.ts";
import { exitCodes, expect, GATE, pick, storedReviews, test } from "./support.ts";

test("status, diff and api-get print what rbt prints", async ({ rb, side, rbt }) => {
  const ours = await side("slipway");
  const { ann, home, repository, run } = ours;
  await repository.commit(
    { "gate.txt": GATE.replace("line 9", "é"), "old.txt": null, "new.txt": "old\n" },
    "Mend",
  );
  const bob = await rb.user("bob");
  const fields = { "extra_data.local_branch": "topic" };
  const [withIssue, approved] = [
    await rb.request(ann, { repository }),
    await rb.request(ann, { repository }),
  ];
  await ann.api.put(withIssue.path, fields);
  await withIssue.review(bob, { comments: [{ file: "gate.txt", line: 9, text: "Why?", issue: true }] });
  await approved.review(bob, { shipIt: true });
  const draft = await rb.request(ann, { repository, summary: "Café", publish: false });
  const elsewhere = await rb.request(ann);

  async function printedByBoth(...args: string[]): Promise<string> {
    const [theirs, mine] = await Promise.all([
      rbt(args, { cwd: repository.workTree, env: { HOME: home } }),
      run(args),
    ]);
    expect(pick(mine, "exitCode stdout"), mine.stderr).toEqual(pick(theirs, "exitCode stdout"));
    return mine.stdout;
  }
  expect(await printedByBoth("status", "-z", "--format", "%(id)s\\x7c%(status)s")).toBe(
    `${draft.id}|Draft\0${approved.id}|Ship It! (1)\0${withIssue.id}|Open Issues (1)\0`,
  );
  expect(await printedByBoth("status", "--all", "--format", "%(id)s %(approved)s %(summary)s")).toContain(
    `${elsewhere.id} False`,
  );
  expect(await printedByBoth("diff")).toContain("rename to new.txt");
  expect(await printedByBoth("diff", "--no-renames", "-X", "gate.txt", "HEAD")).not.toContain("gate.txt");
  expect(
    await printedByBoth("api-get", `/review-requests/${draft.id}/draft`, "--only_fields=summary"),
  ).toContain("Caf\\u00e9");
  expect(await printedByBoth("api-get", "--pretty", `${rb.url}api/${approved.path}`)).toContain(
    '\n    "stat": "ok"',
  );
  expect(await printedByBoth("api-get", "review-requests/0/")).toContain('"code": 100');

  expect((await run(["status"])).stdout.split("\n")[0]).toBe(`Draft\t${draft.id}\tCafé\t`);
  expect((await run(["diff", "--color=always"])).stdout).toContain("\x1b[32m+é\x1b[0m");
  expect((await run(["api-get", "users/", "--pretty"])).exitCode).toBe(2);
  expect((await run(["api-get", "users/", `--q=${bob.username}`, "--user=x"])).stdout).toContain(
    '"total_results": 1',
  );
});

test("stamp, attach, publish and close change what rbt changes, and fail where it fails", async ({
  rb,
  compared,
}) => {
  const result = await compared(async (side) => {
    const { ann, home, repository, run, json } = side;
    await repository.commit({ "gate.txt": "new\n" }, "Mend\n\nIt was worn.");
    const request = await rb.request(ann, { repository, summary: "Mend", description: "It was worn." });
    const { id } = request;
    await run(["stamp"]);
    const picture = join(home, "gate.png");
    await writeFile(picture, PNG);
    const first = await request.attach("gate.png", PNG, "image/png");
    const history = first.attachment_history_id;
    const attached = await json(
      "attach",
      "--filename",
      "after.png",
      "--attachment-history-id",
      history,
      id,
      picture,
    );
    const published = await json("publish", "-t", "--markdown", "-m", "A *new* picture", id);
    const refusals = await exitCodes(
      side,
      `publish ${id}`,
      `stamp -r ${id}`,
      `attach ${id} missing.png`,
      "close 99999999",
      "close",
    );
    const { changes } = await ann.api.get(`${request.path}changes/`);
    const { review_request } = await ann.api.get(request.path, { expand: "draft" });
    const closed = await json("close", "--close-type", "discarded", id);
    return {
      message: await repository.git("log", "-1", "--format=%B"),
      attached,
      published,
      change: pick(changes[0], "text text_type"),
      closed,
      refusals: [...refusals, ...(await exitCodes(side, `close --close-type discarded ${id}`))],
      drafts: review_request.draft ?? [],
      status: (await request.read()).status,
    };
  });
  expect(result).toMatchObject({
    message: `Mend\n\nIt was worn.\n\nReviewed at ${rb.url}r/N/\n`,
    attached: { revision: 2, filename: "after.png", mimetype: "image/png" },
    change: { text: "A *new* picture", text_type: "markdown" },
    refusals: [1, 1, 1, 1, 2, 1],
    drafts: [],
    status: "discarded",
  });
});

test("status-update publishes a review with a check, and review discards a draft, as rbt does", async ({
  rb,
  compared,
}) => {
  const result = await compared(async (side) => {
    const { tool, ann, home, repository, json, run } = side;
    await repository.commit({ "src/hinge.txt": "oiled\n" });
    const request = await rb.request(ann, { repository });
    const { id } = request;
    const general = await json("review add-general-comment", "-r", id, "-t", "Scrap this", "--open-issue");
    const discarded = await json("review discard", "-r", id);

    const filediff_id = (await request.file("src/hinge.txt")).id;
    const review = {
      review: { body_top: "Lint" },
      diff_comments: [
        { filediff_id, first_line: 1, num_lines: 1, text: "Greasy", issue_opened: true },
        { text: "Nowhere" },
      ],
      general_comments: [{ text: "One problem" }],
    };
    await writeFile(join(home, "review.json"), JSON.stringify(review));
    const flags = ["--service-id", "lint", "--summary", "Lint", "--state", "done-failure", "--timeout", 60];
    const reported = await json(
      "status-update set",
      "-r",
      id,
      ...flags,
      "--review",
      join(home, "review.json"),
    );
    const [stored] = (await ann.api.get(`${request.path}status-updates/`)).status_updates;
    const listed = await run(["status-update", "-r", String(id), "get"]);
    expect(listed.stdout).toMatch(new RegExp(`${stored.id}\\s+lint\\s.*Failed\\s+Lint`));
    if (tool === "slipway") {
      const review_api_url = `${rb.url}api/${request.path}reviews/${general.review_id}/`;
      const common = {
        status: "success",
        review_request_id: String(id),
        review_request_url: `${rb.url}r/${id}/`,
        review_id: expect.any(Number),
        review_api_url,
        review_url: `${rb.url}r/${id}/#review${general.review_id}`,
      };
      expect(discarded).toEqual({ ...common, review_status: "discarded" });
      expect(general).toEqual({
        ...common,
        review_status: "draft",
        comment_type: "general_comment",
        comment_id: expect.any(Number),
        comment_api_url: `${review_api_url}general-comments/${general.comment_id}/`,
      });
      expect(reported).toEqual({
        status: "success",
        status_updates: [pick(stored, "id service_id state summary timeout")],
        warnings: [expect.stringContaining("Item 2 of diff_comments was left out")],
      });
    }
    await json("status-update delete", "-r", id, "-s", stored.id);
    return {
      check: pick(stored, "service_id state summary timeout"),
      hasReview: "review" in stored.links,
      reviews: await storedReviews(ann, id),
      refusals: await exitCodes(
        side,
        `review publish -r ${id}`,
        `status-update get -r ${id} -s ${stored.id}`,
        "review edit",
      ),
    };
  });
  expect(result).toMatchObject({
    check: { state: "done-failure", timeout: 60 },
    hasReview: true,
    reviews: [{ body_top: "Lint", comments: [{ text: "Greasy" }, { text: "One problem" }] }],
    refusals: [1, 1, 2],
  });
});

test("review puts a comment on the file's line, and keeps what the draft has", async ({ rb, side }) => {
  const { ann, repository, run, json } = await side("slipway");
  await repository.commit({
    "gate.txt": GATE.replace("line 2\nline 3\nline 4\n", ""),
    "old.txt": null,
    "a/new.txt": "1\n2\n",
  });
  const request = await rb.request(ann, { repository });
  const comment = (args: string) => run(`review add-diff-comment -r ${request.id} -t Hm ${args}`.split(" "));

  const refused = await Promise.all(
    ["-f gate.txt -l 18", "-f new.txt -l 2 -n 2", "-f gate.c -l 1"].map(comment),
  );
  expect(refused.map(({ stderr }) => stderr)).toEqual([
    "slipway: The server's copy of gate.txt has no line 18.",
    "slipway: a/new.txt has no lines 2–3.",
    'slipway: The diff has no file named "gate.c".',
  ]);
  expect((await ann.api.fetch(`${request.path}reviews/draft/`)).status).toBe(404);

  await json("review edit", "-r", request.id, "--header", "Kept", "--ship-it");
  for (const place of ["-f gate.txt -l 12 -n 2", "-f old.txt -l 1"])
    expect((await comment(place)).exitCode).toBe(0);
  await json("review edit", "-r", request.id, "--no-ship-it");
  await json("review publish", "-r", request.id);
  const [review] = await storedReviews(ann, request.id);
  const { rows } = await request.file("gate.txt");
  expect(rows.find((row) => row.new === 12)?.row).toBe(15);
  expect(review).toMatchObject({ body_top: "Kept", ship_it: false });
  expect(review.comments.map(({ first_line, num_lines }) => [first_line, num_lines]).sort()).toEqual([
    [1, 1],
    [15, 2],
  ]);
});

test("the commands work on a request whose reviewer the API cannot link to, and print no control codes", async ({
  rb,
  side,
  slipway,
}) => {
  const { ann, repository, run, json } = await side("slipway");
  const commit = await repository.commit({ "gate.txt": "new\n" }, "Mend it\n\nBody");
  const request = await rb.request(ann, {
    repository,
    history: true,
    summary: "Red\x1b[31m",
    description: "Bell\x07 rings",
  });
  const id = String(request.id);
  const anonymous = await slipway(["info", "--server", rb.url, id]);
  expect(anonymous.stdout).toMatch(/^Red\n\nBell rings\n/);
  expect(anonymous.stdout).toContain(`Diff:\t${rb.url}r/${id}/diff/1/\n`);
  expect(anonymous.stdout).toContain(`${commit}\tMend it\tTest Author`);
  expect(await run(["info", id, "2"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("no diff revision 2"),
  });

  const bob = await rb.user("bob");
  const asBob = await run(["close", "--api-token", await bob.token(), "--disable-cookie-storage", id]);
  expect(asBob).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("It is somebody else's") });

  const zoe = await rb.user("zoë");
  await rb.python(
    `
    from reviewboard.reviews.models import ReviewRequest
    ReviewRequest.objects.get(pk=args[0]).target_people.add(args[1])`,
    [request.id, zoe.id],
  );
  const attached = await run(["attach", "--filename", "test.log", id, "-"], { input: "ok\n" });
  expect(attached.exitCode, attached.stderr).toBe(0);
  expect((await run(["status"])).stdout).toBe(`Draft\t${id}\tRed`);
  expect(await json("info", id)).toMatchObject({
    is_draft: true,
    target_people: expect.arrayContaining([zoe.username]),
  });
  await json("publish", id);
  await json("close", id);
  expect((await run(["status"])).stdout).toBe("No review requests found.");
  const { file_attachments } = await rb.anonymous.get(`${request.path}file-attachments/`);
  expect(file_attachments).toMatchObject([{ filename: "test.log", mimetype: "text/plain" }]);
});
