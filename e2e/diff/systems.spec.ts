import { expect, test } from "../support/index.ts";
import { AFTER, needs } from "../vcs/checkout.ts";
import { Author, FIELDS } from "../vcs/posting.ts";
import { bazaar, brzCommit, cvs, hgCommit, mercurial, subversion } from "../vcs/repositories.ts";
import { quoted } from "./server.ts";
import { code, expectUnder, number, open, thread, write } from "./viewer.ts";

const SYSTEMS = {
  hg: { create: mercurial, change: (work) => hgCommit(work, { ...AFTER, "old.txt": null }, "Oil") },
  brz: { create: bazaar, change: (work) => brzCommit(work, { ...AFTER, "old.txt": null }, "Oil") },
  svn: {
    create: subversion,
    async change(work) {
      await work.write(AFTER);
      await work.run("add", "src/new file.txt");
      await work.run("remove", "old.txt");
    },
  },
  cvs: {
    create: cvs,
    async change(work) {
      await work.write(AFTER);
      await work.run("add", "src/new file.txt");
      await work.run("remove", "-f", "old.txt");
    },
  },
};

for (const [program, { create, change }] of Object.entries(SYSTEMS)) {
  test.describe(program, () => {
    needs(program);

    test("a patch is read, and comments go both ways", async ({
      page,
      rb: shared,
      home,
      slipway,
      signIn,
      startServer,
      startApp,
    }) => {
      // Review Board changes its whole process's folder while it reads from CVS.
      const rb = program === "cvs" ? await startServer() : shared;
      const app = program === "cvs" ? (await startApp(["serve", "--server", rb.url])).url : undefined;
      const { work } = await create(rb, home);
      await change(work);
      const ann = await rb.user("ann");
      const posted = await new Author(rb, ann).post(slipway, work.path, FIELDS);
      const path = `review-requests/${posted.id}/reviews/`;
      const { review } = await rb.admin.api.post(path, {});
      const [, removed] = Object.entries(await posted.files()).find(([name]) => name.endsWith("old.txt"));
      await rb.admin.api.post(`${path}${review.id}/diff-comments/`, {
        filediff_id: removed.id,
        first_line: 1,
        num_lines: 1,
        text: "Theirs",
      });
      await rb.admin.api.put(`${path}${review.id}/`, { public: true });

      await signIn(ann, { app });
      await open(page, `${app ?? "/"}r/${posted.id}/diff/`);
      const file = (name: string) => page.getByRole("region", { name });
      await expect(file("new file.txt")).toContainText(/added.*fresh/);
      await expect(file("old.txt")).toContainText(/deleted.*gone.*Theirs/);
      await expectUnder(thread(page, "Theirs"), 1, "old");
      await expect(code(file("café menu.txt"), 2)).toHaveText("crème brûlée");
      await number(file("café menu.txt"), 2).click();
      await write(page, "Ours");
      expect((await quoted(rb, posted, "Ours")).rows).toEqual([[2, 2, "bread", "crème brûlée"]]);
    });
  });
}
