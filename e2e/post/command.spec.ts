import { chmod, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { readLosses, restorePatch } from "../../src/domain/patch/losses.ts";
import { PNG } from "../support/index.ts";
import { pretendBrowser } from "../support/pretendBrowser.ts";
import { expect, GATE, relayTo, requestsOf, storedRequest, test, withFault } from "./support.ts";

test.beforeEach(({ repository }) =>
  repository.commit({ "src/hinge.txt": "oiled\n" }, "Oil the hinge\n\nIt squeaked."),
);

test("prints the addresses, as text or in rbt's JSON", async ({ post, repository }) => {
  await repository.write({ "gate.txt": "not committed\n" });
  const text = await post();
  expect(text.stdout).toMatch(/^Review request #(\d+) posted\.\n\nhttp.+\/r\/\1\/\nhttp.+\/r\/\1\/diff\/$/);
  expect(text.stderr).toBe("Warning: Uncommitted changes are left out.");

  const json = JSON.parse((await post(["-u", "--json"])).stdout);
  const url = text.stdout.split("\n")[2];
  expect(json).toEqual({
    status: "success",
    review_request_id: Number(/#(\d+)/.exec(text.stdout)?.[1]),
    review_request_url: url,
    diff_url: `${url}diff/`,
    warnings: ["Uncommitted changes are left out."],
  });

  const usage = await post(["--json", "--no-such-option"]);
  expect([usage.exitCode, JSON.parse(usage.stdout).status]).toEqual([2, "failed"]);
});

test("an update changes only what it is asked to", async ({ posted, stored, repository, ann, rb }) => {
  const id = await posted([
    "-t",
    "--target-people",
    rb.admin.username,
    "--bugs-closed",
    "1",
    "--testing-done",
    "a_b_c",
  ]);
  await repository.git("commit", "--amend", "--message", "Grease the hinge");
  await repository.commit({ "latch.txt": "new\n" }, "Add a latch");

  await posted([`-r=${id}`, "--change-only", "--markdown", "--bugs-closed", "#2"]);
  expect(await stored(id)).toMatchObject({
    summary: "Grease the hinge",
    description_text_type: "markdown",
    testing_done: "a_b_c",
    bugs_closed: ["1", "2"],
    revision: 1,
  });
  await posted([`-r${id}`, "--diff-only", "--summary", "Ignored"]);
  expect(await stored(id)).toMatchObject({ summary: "Grease the hinge", revision: 2 });

  await posted(["-r", `${id}`, "-p", "-m", "Now with a latch"]);
  expect((await ann.api.get(`review-requests/${id}/changes/`)).changes[0].text).toBe("Now with a latch");
});

test("-u asks before it takes a request that is only likely", async ({
  post,
  posted,
  stored,
  repository,
}) => {
  const id = await posted();
  await repository.commit({ "latch.txt": "new\n" }, "Add a latch");
  const declined = await post(["-u"], { input: "n\n" });
  expect(declined.stderr).toContain(`Update review request #${id}, "Oil the hinge"?`);
  expect(declined.exitCode).toBe(1);
  expect(await posted(["-u"], { input: "y\n" })).toBe(id);
  expect((await stored(id)).commits).toHaveLength(2);
});

test("a stamp leaves staged work alone, and finds the request later", async ({ posted, repository }) => {
  await repository.git("commit", "--amend", "--cleanup=verbatim", "--message", "Oil\n\n#1 of many");
  await repository.write({ "staged.txt": "later\n" });
  await repository.git("add", "staged.txt");
  const id = await posted(["-s"]);
  expect(await repository.git("log", "-1", "--format=%B")).toMatch(
    new RegExp(`^Oil\n\n#1 of many\n\nReviewed at .+/r/${id}/\n$`),
  );
  expect(await repository.git("status", "--porcelain")).toBe("A  staged.txt");
  await repository.commit({}, "Add more");
  expect(await posted(["-u"])).toBe(id);
});

test("reopens a discarded request, but not a completed one or someone else's", async ({
  post,
  posted,
  stored,
  ann,
  rb,
  repository,
}) => {
  const id = await posted(["-p", "--target-people", rb.admin.username]);
  await ann.api.put(`review-requests/${id}/`, { status: "discarded" });
  await posted(["-r", `${id}`, "-p"]);
  expect(await stored(id)).toMatchObject({ status: "pending", public: true, revision: 2 });
  await ann.api.put(`review-requests/${id}/`, { status: "submitted" });
  expect((await post(["-r", `${id}`])).stderr).toContain("is completed");

  const theirs = await rb.request(await rb.user("bob"), { repository });
  expect((await post(["-r", `${theirs.id}`])).stderr).toContain("permission");
});

test("default reviewers are enough to publish", async ({ posted, stored, rb, repository }) => {
  const reviewer = {
    name: repository.name,
    file_regex: ".*",
    users: rb.admin.username,
    repositories: repository.id,
  };
  await rb.admin.api.post("default-reviewers/", reviewer);
  expect(await stored(await posted(["-p"]))).toMatchObject({ public: true, people: [rb.admin.username] });
});

test("posts in another user's name", async ({ posted, rb, ann }) => {
  const id = await posted([
    "--username",
    rb.admin.username,
    "--password",
    rb.admin.password,
    "--submit-as",
    ann.username,
  ]);
  expect((await requestsOf(ann)).map((request) => request.id)).toEqual([id]);
});

test("whatever would fail is named before anything is created", async ({ post, repository, ann, home }) => {
  const refusal = async (...args: string[]): Promise<string> => {
    const result = await post(["--json", ...args]);
    expect([result.exitCode, JSON.parse(result.stdout).status]).toEqual([1, "failed"]);
    return JSON.parse(result.stdout).errors.join();
  };
  expect(
    await refusal("--target-people", "nobody", "--target-groups", "none", "--depends-on", "99999999"),
  ).toMatch(/no user named "nobody"\.\n.*no group named "none"\.\n.*"99999999" to depend on/);
  expect(await refusal("-p", "-g", "no")).toContain("needs a summary, a description, and a reviewer");
  expect(await refusal("HEAD..HEAD")).toContain("There don't seem to be any diffs!");
  expect(await refusal("--parent", "nowhere")).toContain('no commit or branch called "nowhere"');
  expect(await refusal("--repository", "elsewhere")).toContain('none named "elsewhere"');
  expect(await refusal("-r", "99999999")).toContain("no review request #99999999");

  const patch = Buffer.from(await repository.diff()).toString();
  await writeFile(join(home, "foreign.diff"), patch.replace(/index \w+/, `index ${"1".repeat(40)}`));
  expect(await refusal("--diff-filename", join(home, "foreign.diff"))).toContain(
    "based on a revision that the server's repository has?",
  );
  await writeFile(join(home, "cut.diff"), patch.replace("+oiled\n", ""));
  expect(await refusal("--diff-filename", join(home, "cut.diff"))).toMatch(/Line \d+ of the patch/);

  await repository.commit({ "huge.lock": "0123456789abcde\n".repeat(140_000) });
  expect(await refusal()).toMatch(/over the server's limit of 2\.0 MiB\. Its largest file is huge\.lock/);
  expect(await requestsOf(ann)).toEqual([]);
});

test("a commit that is already posted names its request", async ({ post, posted, ann }) => {
  const id = await posted(["-S"]);
  expect((await post(["-S"])).stderr).toContain(`already posted as #${id}`);
  expect(await requestsOf(ann)).toHaveLength(1);
  expect((await post(["--dry-run"])).stderr).toContain(`#${id} has the same summary`);
});

test("a dry run shows the plan and changes nothing", async ({ post, ann }) => {
  const { stdout } = await post(["--dry-run", "-p", "--target-people", ann.username]);
  expect(stdout).toMatch(
    /modified src\/hinge\.txt.*summary: Oil the hinge.*2\. Upload commit \w{8} .*4\. Publish/s,
  );
  expect(await requestsOf(ann)).toEqual([]);
});

test("a failure or Ctrl-C midway takes back what was made", async ({
  post,
  posted,
  stored,
  listen,
  rb,
  ann,
}) => {
  const commits = /^POST .*draft-commits/;
  const broken = await listen(withFault(rb.url, commits, (_, response) => response.writeHead(502).end()));
  const failed = await post(["--server", `127.0.0.1:${broken}`]);
  expect(failed.stderr).toMatch(/answered 502.*\nNothing was posted/);

  const id = await posted(["-p", "--target-people", rb.admin.username]);
  expect((await post(["--server", `127.0.0.1:${broken}`, "-u"])).stderr).toContain(`#${id} is as it was`);
  expect(await stored(id)).toMatchObject({ hasDraft: false, revision: 1 });

  const slow = await listen(
    withFault(rb.url, commits, (request, response) => {
      running.stderr.on("data", (text) => /Stopping/.test(text) && relayTo(rb.url)(request, response));
      running.kill("SIGINT");
    }),
  );
  const running = post(["--server", `127.0.0.1:${slow}`]);
  expect((await running).stderr).toContain("Interrupted.\nNothing was posted.");
  expect((await requestsOf(ann)).map(({ status }) => status).sort()).toEqual([
    "discarded",
    "discarded",
    "pending",
  ]);
});

test("line endings and modes that the server drops can be restored", async ({
  posted,
  stored,
  repository,
}) => {
  await chmod(join(repository.workTree, "gate.txt"), 0o755);
  await repository.commit({}, "Only a mode");
  await repository.commit({ "dos.txt": "a\r\nB\r\nlone\rreturn\n" }, "Edit a DOS file");
  const request = await stored(await posted());
  expect(request.patch).not.toMatch(/\r|gate\.txt/);
  expect(request.commits).toHaveLength(2);

  const restored = restorePatch(Buffer.from(request.patch), readLosses({ slipway_losses: request.losses }));
  const files = (patch: Uint8Array): string[] =>
    Buffer.from(patch)
      .toString()
      .split(/^(?=diff --git)/m)
      .sort();
  expect(files(restored)).toEqual(files(await repository.diff()));
});

test("a merged branch is squashed, and can still update a history", async ({
  post,
  posted,
  stored,
  repository,
}) => {
  const id = await posted();
  await repository.git("checkout", "main");
  await repository.commit({ "gate.txt": `${GATE}upstream\n` });
  await repository.git("push");
  await repository.git("checkout", "topic");
  await repository.git("merge", "--no-edit", "origin/main");

  const expected = { summary: "Oil the hinge", paths: ["src/hinge.txt"] };
  expect(await stored(await posted())).toMatchObject({ ...expected, created_with_history: false });
  expect(await stored(await posted(["-r", `${id}`]))).toMatchObject({
    ...expected,
    commits: [expect.anything()],
  });
  expect((await post(["-H"])).stderr).toContain("cannot keep a history with a merge");
});

test("files saved by Windows tools, and a long patch on standard input", async ({
  posted,
  stored,
  repository,
  home,
}) => {
  const windows = (text: string): Buffer => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
  await repository.commit({ "long.txt": "café au lait\n".repeat(20_000) });
  const patch = Buffer.from(await repository.diff()).toString();
  await repository.write({
    ".reviewboardrc": windows(`BRANCH = "café"\nREPOSITORY = "${repository.name}"\n`),
  });
  await writeFile(join(home, "description.txt"), windows("Un café.\n\nDeux.\n"));

  const args = ["--diff-filename", "-", "--description-file", join(home, "description.txt")];
  const request = await stored(await posted(args, { input: windows(patch) }));
  expect(request).toMatchObject({ branch: "café", description: "Un café.\n\nDeux.", losses: undefined });
  expect(request.patch === patch).toBe(true);
});

test("a binary file changed over a parent diff has both sides", async ({ posted, repository, ann }) => {
  await repository.commit({ "logo.png": PNG });
  await repository.commit({ "logo.png": Buffer.concat([PNG, Buffer.from("more")]) });
  const id = await posted(["-S", "HEAD"]);
  const { files } = await ann.api.get(`review-requests/${id}/draft/diffs/1/files/`);
  expect(Object.keys(files[0].links)).toEqual(
    expect.arrayContaining(["source_attachment", "dest_attachment"]),
  );
});

test("a Local Site, typed as the address of one of its pages", async ({ posted, rb, repository }) => {
  const site = await rb.localSite();
  const member = await site.user("member");
  await site.admin.api.post("repositories/", { name: "team", tool: "Git", path: repository.origin });
  const id = await posted([
    "--server",
    `${site.url}r/42/`,
    "--username",
    member.username,
    "--password",
    member.password,
  ]);
  expect([id, (await storedRequest(member, id)).summary]).toEqual([1, "Oil the hinge"]);
});

test("-o opens the request in a browser", async ({ posted, rb, home }) => {
  test.skip(process.platform !== "linux", "only xdg-open takes its browser from a setting");
  const { env, opened } = await pretendBrowser(home);
  const id = await posted(["-o"], { env });
  await expect.poll(opened).toBe(`${rb.url}r/${id}/`);
});

test("a mail is posted as its patch, and one that the server could not show is not", async ({
  post,
  posted,
  stored,
  repository,
  ann,
  home,
}) => {
  const mail = await repository.git("format-patch", "-1", "--stdout", "--full-index");
  const mangled = mail.replace("-dry", "-  dry");
  const args = ["--diff-filename", "-", "--repository", repository.name];
  expect((await post(args, { input: mangled })).stderr).toContain("does not apply to src/hinge.txt (line 1");
  expect(await requestsOf(ann)).toEqual([]);

  // Outside a work tree only the server has the file.
  const id = await posted(
    [...args, "-p", "--summary", "S", "--description", "D", "--target-people", "admin"],
    {
      input: mail,
      cwd: home,
    },
  );
  const before = await stored(id);
  expect(before.patch).toBe(Buffer.from(await repository.diff("HEAD~1")).toString());
  const refused = await post([...args, "-r", String(id)], { input: mangled, cwd: home });
  expect(refused.stderr).toMatch(/does not apply to src\/hinge\.txt.*is as it was/s);
  // A copy from a terminal may pad each line, and the server then takes the space as part of the file's name.
  const padded = before.patch.replaceAll("\n", " \n");
  expect((await post([...args, "-r", String(id)], { input: padded, cwd: home })).stderr).toContain(
    "does not apply",
  );
  expect(await stored(id)).toEqual(before);
});

test("a long subject and a rewritten remote are found again, and a stamp leaves trailers last", async ({
  post,
  posted,
  repository,
  run,
}) => {
  await repository.git("config", `url.${repository.origin}.insteadOf`, "work:gate");
  await repository.git("remote", "set-url", "origin", "work:gate");
  const trailers = "Signed-off-by: Ann <ann@example.com>\nCo-authored-by: Bob <bob@example.com>";
  await repository.git(
    "commit",
    "--amend",
    "-m",
    `Oil v1.2 ${"of the 🚪 ".repeat(40)}hinge\n\nWhy.\n\n${trailers}`,
  );
  const id = await posted();
  expect((await post(["-u", "--stamp"])).stdout).toContain(`#${id} posted`);

  const message = await repository.git("log", "-1", "--format=%B");
  expect(message).toContain(`/r/${id}/`);
  expect((await run("git", ["interpret-trailers", "--parse"], { input: message })).stdout).toBe(trailers);
});
