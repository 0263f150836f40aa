import { expect, expectAccessible, test } from "../support/index.ts";
import { needs } from "./checkout.ts";
import { hgCommit, mercurial, subversion } from "./repositories.ts";

const commitsOn = (page) => page.getByRole("region", { name: "Commits" }).getByRole("listitem");

test("a Mercurial commit becomes a request, and only one", async ({ page, rb, home, signIn }) => {
  needs("hg");
  const ann = await rb.user("ann");
  const { name, origin } = await mercurial(rb, home, { "gate.txt": "shut\n" });
  const first = await origin.run("log", "--template", "{node}");
  await hgCommit(origin, { "gate.txt": "open\n" }, "Open the gate\n\nIt was stuck.");
  await signIn(ann);
  await page.goto(`/post?repository=${name}`);
  await page.getByRole("radio", { name: "Commit" }).check();
  await expect(commitsOn(page)).toHaveText([/Open the gate.*just now/, /Start/]);
  await expectAccessible(page);
  await commitsOn(page).first().getByRole("button", { name: "Create the draft" }).click();
  await expect(page.getByRole("region", { name: "Changes" })).toContainText("Revision 1 Draft 1 file +1−1");
  const address = page.url();
  const { draft } = await ann.api.get(`review-requests/${/\/r\/(\d+)/.exec(address)[1]}/draft/`);
  expect(draft).toMatchObject({ summary: "Open the gate", description: "It was stuck." });
  expect(draft.commit_id).toMatch(/^[\da-f]{40}$/);

  await page.goBack();
  await expect(commitsOn(page).first().getByRole("link", { name: "Open #" })).toHaveJSProperty(
    "href",
    address,
  );
  // Another tab makes a request for the older commit, after this one has listed it.
  const { review_request } = await ann.api.post("review-requests/", { repository: name, commit_id: first });
  await commitsOn(page).getByRole("button", { name: "Create the draft" }).click();
  await expect(page.getByText("That commit already has a request")).toBeVisible();
  await expect(page).toHaveURL(`/r/${review_request.id}/`);
});

test("Subversion's history pages without a gap, and plain Git says why it has none", async ({
  page,
  rb,
  home,
  signIn,
}) => {
  needs("svn");
  const [ann, git] = await Promise.all([rb.user("ann"), rb.gitRepository()]);
  const { name, url, work } = await subversion(rb, home, { "gate.txt": "shut\n" });
  for (let n = 2; n <= 33; n++) await work.run("mkdir", `${url}/trunk/d${n}`, "--message", `Step ${n}.`);
  await signIn(ann);
  await page.goto(`/post?source=commit&repository=${name}`);
  await page.getByRole("button", { name: "Show older commits" }).click();
  const steps = Array.from({ length: 32 }, (_, at) => `Step ${33 - at}.`);
  await expect(commitsOn(page)).toContainText([...steps, "Start"]);
  await expect(commitsOn(page)).toHaveCount(33);
  await expect(page.getByRole("button", { name: "Show older commits" })).toHaveCount(0);

  await page.getByRole("textbox", { name: "Start at commit" }).fill("1");
  await page.keyboard.press("Enter");
  await expect(commitsOn(page)).toHaveText([/Start/]);
  await commitsOn(page).getByRole("button").click();
  await expect(page.getByRole("region", { name: "Changes" })).toContainText("1 file +1 gate.txt");

  await page.goto(`/post?source=commit&repository=${git.name}`);
  await expect(page.getByText("The server cannot list this repository's commits")).toBeVisible();
});
