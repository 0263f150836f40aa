import { expect, test } from "../support/index.ts";

// Each would set `window.ran` if it were taken as markup. The rest are a terminal's escapes.
const MARKUP = `"'><img src=x onerror=ran=1><script>ran=1</script>`;
const ESCAPES = "\u001b]0;title\u0007\u001b[2J\u009b31m";
const TEXT = `${MARKUP} ${ESCAPES} {{7*7}} [x](javascript:ran=1)`;
const FILE = `'><img src=x onerror=ran=1>.txt`;

async function hostileRequest(rb) {
  const [ann, bob] = [await rb.user("ann", { first_name: MARKUP, last_name: ESCAPES }), await rb.user("bob")];
  const group = await rb.group("group", [ann, bob], { display_name: "<img src=x onerror=ran=1>" });
  const repository = await rb.gitRepository({ [FILE]: "a\n" });
  await repository.git("checkout", "-b", "topic");
  await repository.commit({ [FILE]: `${TEXT}\n` }, TEXT);
  const fields = {
    branch: TEXT,
    bugs_closed: "<img/src=x/onerror=ran=1>",
    testing_done: TEXT,
    description_text_type: "markdown",
  };
  const change = await rb.request(ann, {
    repository,
    history: true,
    summary: TEXT,
    description: TEXT,
    groups: [group],
    fields,
  });
  await ann.api.put(change.path, {
    "extra_data:json": JSON.stringify({ [MARKUP]: TEXT, [`${MARKUP}_text_type`]: "plain" }),
  });
  await ann.api.post(`${change.path}status-updates/`, {
    service_id: "ci",
    summary: TEXT,
    description: TEXT,
    url: "javascript:ran=1",
    url_text: TEXT,
  });
  const comments = [
    {
      file: FILE,
      line: 1,
      text: `${TEXT}\n\n\`\`\`suggestion\n${TEXT}\n\`\`\``,
      fields: { text_type: "markdown" },
    },
  ];
  const review = await change.review(bob, { body: TEXT, comments, shipIt: true });
  await change.reply(ann, review, TEXT, review.comments[0]);
  // As odd as a user name gets: the server cannot make an address for one with other marks.
  await rb.python(
    "from django.contrib.auth.models import User\nUser.objects.filter(pk=args[0]).update(username=args[1])",
    [bob.id, `${bob.username}'+ran+'@.`],
  );
  return { ann, group, repository, change };
}

// With the page's policy off, so that the escaping is tested and not its safety net.
test.use({ bypassCSP: true });

test("hostile text in every field, name and file stays text on every page", async ({ page, rb, signIn }) => {
  const { ann, group, change } = await hostileRequest(rb);
  await change.attach("<img src=x onerror=ran=1>.txt", TEXT, "text/plain");
  await change.update({ summary: `${TEXT}!`, changedescription: TEXT });
  await ann.token({}, TEXT);
  await signIn(ann);
  const pages = [
    `r/${change.id}/`,
    `r/${change.id}/diff/`,
    "dashboard/",
    `kiosk?group=${group}`,
    "tokens",
    `console?call=${change.path}`,
  ];
  for (const address of pages) {
    await page.goto(`/${address}`);
    await expect(page.getByText("<script>ran=1</script>").first()).toBeVisible();
    if (address.startsWith("r/"))
      await expect(page.getByRole("article").filter({ hasText: "Suggested edit" })).toContainText(
        "'+ran+'@.",
      );
    await expect(
      page.locator("body script, img[src=x], [onerror], a[href^=javascript]"),
      address,
    ).toHaveCount(0);
    expect(await page.evaluate(() => window.ran), address).toBeUndefined();
  }
});

test.describe("attachments", () => {
  test.use({ bypassCSP: false });

  test("a page or a picture with a script in it does not run when it is opened", async ({
    page,
    context,
    rb,
    signIn,
  }) => {
    const ann = await rb.user("ann");
    const change = await rb.request(ann);
    const script = "<script>localStorage.ran = 1</script>";
    await change.attach("page.html", `<!doctype html><html><body>Hello${script}`, "text/html");
    await change.attach(
      "picture.svg",
      `<svg xmlns="http://www.w3.org/2000/svg"><text>Hello</text>${script}</svg>`,
      "image/svg+xml",
    );
    await signIn(ann);
    for (const name of ["page.html", "picture.svg"]) {
      await page.goto(`/r/${change.id}/`);
      await page.getByRole("link", { name: `Open ${name}` }).click();
      await expect(page.getByRole("heading", { name, exact: true })).toBeVisible();
      const href = await page.getByRole("link", { name: "Download" }).first().getAttribute("href");
      const opened = await context.newPage();
      const response = await opened.goto(href);
      expect(await response.text()).toContain(script);
      await opened.close();
    }
    expect(await page.evaluate(() => localStorage.ran)).toBeUndefined();
  });
});

test("no escape from the server or the repository reaches the terminal", async ({ rb, slipway }) => {
  const { ann, repository, change } = await hostileRequest(rb);
  const connection = ["--server", rb.url, "--repository", repository.name, "--api-token", await ann.token()];
  const id = String(change.id);
  for (const args of [
    ["post", "--dry-run"],
    ["post", "-r", id, "--debug", "--target-people", ESCAPES],
    ["land", "--dest", "main", "--dry-run", "-r", id, "--local"],
    ["post", "-r", id, "--json", "--target-people", ESCAPES],
    ["land", "--dest", "main", "--debug", "--dry-run", "-r", id],
  ]) {
    const { stdout, stderr } = await slipway([...args, ...connection], { cwd: repository.workTree });
    expect(stdout + stderr, args.join(" ")).toMatch(/\]0;title|2J|onerror|31m/);
    expect(
      [..."\u001b\u0007\u009b"].filter((control) => (stdout + stderr).includes(control)),
      args.join(" "),
    ).toEqual([]);
  }
});
