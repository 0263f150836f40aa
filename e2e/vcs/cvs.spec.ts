import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "../support/index.ts";
import { AFTER, BEFORE, expectedFiles, needs, picture } from "./checkout.ts";
import { Author, FIELDS } from "./posting.ts";
import { cvs } from "./repositories.ts";

needs("cvs");

// Review Board changes its process's working directory while it reads from CVS, so this test has its own
// server.
test("posts the working copy and two tags", async ({ startServer, home, slipway, rbt }) => {
  const rb = await startServer();
  const { work } = await cvs(rb, home, {
    ...BEFORE,
    "logo.gif": picture(),
    "gone.gif": picture(),
    "was empty": "",
  });
  const ann = new Author(rb, await rb.user("ann"));
  await work.write(AFTER);
  await work.run("add", "src/new file.txt");
  await work.run("remove", "-f", "old.txt");

  await test.step("as rbt does, whatever the settings", async () => {
    const theirs = await ann.post(rbt, work.path, FIELDS);
    await writeFile(join(home, ".cvsrc"), "diff -c -w\n");
    const ours = await ann.post(slipway, work.path, FIELDS);
    const expected = expectedFiles("shed/");
    expect(await ours.contents()).toEqual(expected);

    const hunks = async (patch: Promise<string>) => (await patch).match(/^(?:@@ |[-+ ](?![-+]{2} )|\\).*/gm);
    expect(await hunks(ours.patch())).toEqual(await hunks(theirs.patch()));
    // rbt leaves the module out of an added or removed file's path.
    const changed = ["shed/café menu.txt", "shed/src/gate.c"];
    expect(await theirs.contents(changed)).toEqual(await ours.contents(changed));
  });

  await test.step("with -I and -X from the current folder", async () => {
    const below = await ann.post(slipway, work.at("src").path, [...FIELDS, "-X", "/*.txt"]);
    expect(await below.paths()).toEqual(["shed/src/gate.c"]);
    const chosen = await ann.post(slipway, work.path, [...FIELDS, "-I", "src", "-X", "/shed/src/gate.c"]);
    expect(await chosen.paths()).toEqual(["shed/src/new file.txt"]);
  });

  await work.write({ "logo.gif": picture(9), "new.gif": picture(7), "is empty": "" });
  await work.run("add", "-kb", "new.gif");
  await work.run("add", "is empty");
  await work.run("remove", "-f", "gone.gif", "was empty");
  const special = {
    "shed/logo.gif": { binary: true, status: "modified", source_revision: "1.1.1.1" },
    "shed/gone.gif": { binary: true, status: "deleted" },
    "shed/new.gif": { binary: true, source_revision: "PRE-CREATION" },
    "shed/is empty": { source_revision: "PRE-CREATION" },
    "shed/was empty": { status: "deleted" },
  };

  await test.step("with empty and binary files", async () => {
    expect(await (await ann.post(slipway, work.path, FIELDS)).files()).toMatchObject(special);
  });

  await test.step("between tags", async () => {
    await work.run("commit", "-m", "Oil the gate");
    await work.run("tag", "OILED");
    const posted = await ann.post(slipway, work.path, [...FIELDS, "START", "OILED"]);
    expect(await posted.files()).toMatchObject(special);
    expect(await posted.contents(Object.keys(expectedFiles("shed/")))).toEqual(expectedFiles("shed/"));
    expect(await ann.refusal(slipway, work.path, ["START", "NOPE"])).toContain("no such tag");
    expect(await ann.refusal(slipway, work.path, ["START"])).toContain("CVS compares two tags");
  });
});
