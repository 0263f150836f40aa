import { type MailSink, startMailSink } from "../support/mailSink.ts";
import {
  test as base,
  box,
  button,
  editField,
  expect,
  reviewsOf,
  reviewWith,
  save,
  writeComment,
} from "./helpers.ts";

const test = base.extend<{ sink: MailSink }>({
  async sink({}, use) {
    const sink = await startMailSink();
    await use(sink);
    sink.stop();
  },
});

const addresses = (...users) => users.map(({ username }) => `${username}@example.com`).sort();

// The server sends its mail before it answers, so the sink has it once the dialog has closed.
test("one Publish sends one mail, to whom I choose", async ({
  page,
  sink,
  startServer,
  startApp,
  signIn,
}) => {
  test.slow();
  const rb = await startServer({
    siteconfig: {
      mail_send_review_mail: true,
      mail_host: "127.0.0.1",
      mail_port: sink.port,
      mail_from_spoofing: "never",
    },
  });
  const app = (await startApp(["serve", "--server", rb.url])).url;
  const [ann, bob, cat] = [await rb.user("ann"), await rb.user("bob"), await rb.user("cat")];
  const change = await rb.request(ann, { reviewers: [bob, cat] });
  await reviewWith(bob, change, [{ text: "Which oil?" }]);
  await reviewWith(cat, change, [{ text: "Which hinge?" }]);
  expect(sink.take()).toHaveLength(3);

  const dialog = page.getByRole("dialog");
  const batches: string[] = [];
  page.on("request", (call) => call.url().includes("/_batch/") && batches.push(call.url()));
  const visit = async (user) => {
    await page.goto("about:blank");
    await page.context().clearCookies();
    await signIn(user, { app });
    await page.goto(`${app}r/${change.id}/`);
    await expect(button(page, `Account: ${user.username}`)).toBeVisible();
  };
  const reply = async (question, text) => {
    await button(page.getByRole("article").filter({ hasText: question }), "Reply").click();
    await box(page, "Reply").fill(text);
    await save(page);
  };
  const startReview = async (header, audience) => {
    await button(page, /^Review/).click();
    await box(dialog, "Review header").fill(header);
    await dialog.getByLabel("Who gets e-mail").selectOption(audience);
  };
  const publish = async () => {
    await button(dialog, "Publish").click();
    await expect(dialog).toBeHidden();
    return sink.take();
  };
  const lastReview = async () => (await reviewsOf(change)).at(-1).body_top;

  await test.step("a draft, two replies and a review", async () => {
    await visit(ann);
    await editField(page, "Description", "Grease it instead.");
    await save(page);
    await reply("Which oil?", "Linseed.");
    await reply("Which hinge?", "The upper.");
    await writeComment(page, "Mind the paint.");
    await startReview("Ready again.", "everyone");
    const mails = await publish();
    expect(mails.map(({ to }) => to)).toEqual([addresses(ann, bob, cat)]);
    for (const words of ["Grease it instead.", "Linseed.", "The upper.", "Mind the paint.", "Ready again."])
      expect(mails[0].text).toContain(words);
  });

  await test.step("a read-only site takes no batch", async () => {
    const setReadOnly = (isOn) =>
      rb.python(
        `
        from djblets.siteconfig.models import SiteConfiguration
        config = SiteConfiguration.objects.get_current()
        config.set("site_read_only", args)
        config.save()`,
        isOn,
      );
    await reply("Which oil?", "Or castor.");
    await reply("Which hinge?", "Or both.");
    await button(page, /^Review/).click();
    await setReadOnly(true);
    await button(dialog, "Publish").click();
    await expect(dialog.getByRole("alert")).toContainText("Not published. Review Board is read-only");
    await setReadOnly(false);
    expect(await publish()).toMatchObject([{ text: expect.stringMatching(/Or castor\..*Or both\./s) }]);
  });

  await test.step("quietly", async () => {
    await startReview("Only a note.", "nobody");
    expect([await publish(), await lastReview()]).toEqual([[], "Only a note."]);
  });

  await test.step("a token's session never goes to the batch page", async () => {
    batches.length = 0;
    await visit({
      username: bob.username,
      api: { siteUrl: rb.url, headers: { authorization: `token ${await bob.token()}` } },
    });
    expect(sink.take()).toMatchObject([{ text: expect.stringContaining("API token") }]);
    await reply("Which hinge?", "I wondered too.");
    await startReview("Not quietly.", "nobody");
    await button(dialog, "Publish").click();
    await expect(dialog.getByRole("alert")).toContainText(
      "Not published. A review can go without e-mail only if",
    );
    await dialog.getByLabel("Who gets e-mail").selectOption("everyone");
    expect([(await publish()).length, await lastReview(), batches]).toEqual([2, "Not quietly.", []]);
  });

  await test.step("to the owner alone, and archived", async () => {
    await reply("Which hinge?", "Never mind.");
    await startReview("Between us.", "owner");
    await dialog.getByLabel("Archive").check();
    expect(await publish()).toMatchObject([
      { to: addresses(ann, bob), text: expect.stringContaining("Between us.") },
    ]);
    const isArchived = `
      from reviewboard.accounts.models import ReviewRequestVisit
      result = ReviewRequestVisit.objects.get(user_id=args).visibility == ReviewRequestVisit.ARCHIVED`;
    expect(await rb.python(isArchived, bob.id)).toBe(true);
    await page.goto(`${app}dashboard/?view=archived`);
    await expect(page.getByRole("link", { name: (await change.read()).summary })).toBeVisible();
  });
});
