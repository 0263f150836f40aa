import { file, number, open, write } from "../diff/viewer.ts";
import { expect, type TestServer, test } from "../support/index.ts";
import { AFTER, BEFORE, type Checkout, needs } from "./checkout.ts";
import { Posted } from "./posting.ts";
import { bazaar, brzCommit, cvs, hgCommit, mercurial, subversion } from "./repositories.ts";

const MENU = "café menu.txt";
const OLD = "décor.txt";
const FILES = { ...BEFORE, [OLD]: "dated\n" };

interface System {
  program: string;
  /** Where the diff's paths start. */
  folder: string;
  change(rb: TestServer, home: string): Promise<Checkout>;
}

const SYSTEMS: Record<string, System> = {
  Mercurial: {
    program: "hg",
    folder: "",
    async change(rb, home) {
      const { work } = await mercurial(rb, home, FILES);
      await hgCommit(work, { ...AFTER, [OLD]: null }, "Oil the gate");
      return work;
    },
  },
  Subversion: {
    program: "svn",
    folder: "/trunk/",
    async change(rb, home) {
      const { work } = await subversion(rb, home, FILES);
      await work.write(AFTER);
      await work.run("add", "src/new file.txt");
      await work.run("delete", OLD);
      return work;
    },
  },
  Bazaar: {
    program: "brz",
    folder: "",
    async change(rb, home) {
      const { work } = await bazaar(rb, home, FILES);
      await brzCommit(work, { ...AFTER, [OLD]: null }, "Oil the gate");
      return work;
    },
  },
  CVS: {
    program: "cvs",
    folder: "shed/",
    async change(rb, home) {
      const { work } = await cvs(rb, home, FILES);
      await work.write(AFTER);
      await work.run("add", "src/new file.txt");
      await work.run("remove", "-f", OLD);
      return work;
    },
  },
};

for (const [name, { program, folder, change }] of Object.entries(SYSTEMS)) {
  test.describe(name, () => {
    needs(program);

    test("posts from the page without an unticked file, and takes comments in the viewer", async ({
      rb: shared,
      startServer,
      home,
      startApp,
      signIn,
      page,
    }) => {
      // Review Board changes its process's working directory while it reads from CVS.
      const rb = program === "cvs" ? await startServer() : shared;
      const [ann, work] = await Promise.all([rb.user("ann"), change(rb, home)]);
      const { origin, hash } = new URL(
        (await startApp(["open", "--server", rb.url], { cwd: work.path })).url,
      );
      await signIn(ann, { app: origin });
      await page.goto(`${origin}/post${hash}`);

      await page.getByRole("checkbox", { name: /^Include .*src\/gate\.c$/ }).uncheck();
      const fields = { Summary: "Change the menu", Description: "For spring.", People: rb.admin.username };
      for (const [label, text] of Object.entries(fields)) {
        await page.getByRole("textbox", { name: label, exact: true }).fill(text);
      }
      await page.getByRole("button", { name: "Publish", exact: true }).click();
      const link = await page.getByRole("link", { name: /^Open #/ }).textContent();
      const posted = new Posted(ann, Number(link?.split("#")[1]), "");
      const files = await posted.files();
      const onServer = (path: string) => (folder + path).replace(/^\//, "");
      expect(Object.keys(files).sort()).toEqual([MENU, OLD, "src/new file.txt"].map(onServer));

      await open(page, `${origin}/r/${posted.id}/diff/`);
      await expect(file(page, folder + MENU)).toContainText("crème brûlée");
      await number(file(page, folder + MENU), 2).click();
      await write(page, "Too sweet?");
      await number(file(page, folder + OLD), 1, "old").click();
      await write(page, "I liked it.");

      const { review } = await posted.read("reviews/draft/");
      const { diff_comments } = await ann.api.get(review.links.diff_comments.href);
      const on = (path: string) => ({ filediff: { href: files[onServer(path)].links.self.href } });
      expect(diff_comments).toMatchObject([
        { text: "Too sweet?", first_line: 2, links: on(MENU) },
        { text: "I liked it.", first_line: 1, links: on(OLD) },
      ]);
    });
  });
}
