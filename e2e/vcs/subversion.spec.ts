import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFile } from "node:fs/promises";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { code, numbered, open } from "../diff/viewer.ts";
import { expect, findOnPath, type RunOptions, test, upload } from "../support/index.ts";
import { AFTER, BEFORE, type Checkout, expectedFiles, needs, picture } from "./checkout.ts";
import { Author, FIELDS } from "./posting.ts";
import { subversion } from "./repositories.ts";

needs("svn");

/** rbt runs svn in the locale en_US.UTF-8, and fails on accents where that is not installed. */
async function forRbt(home: string): Promise<RunOptions> {
  await writeFile(join(home, "svn"), `#!/bin/sh\nLC_ALL=C.UTF-8 exec "${findOnPath("svn")}" "$@"\n`, {
    mode: 0o755,
  });
  return { env: { PATH: `${home}:${process.env.PATH}` } };
}

async function makeChange(work: Checkout): Promise<void> {
  await work.write(AFTER);
  await work.run("add", "src/new file.txt");
  await work.run("delete", "old.txt");
}

test("posts the working copy as rbt does, whatever the locale and settings", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  const { work } = await subversion(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await makeChange(work);
  const theirs = await ann.post(rbt, work.path, FIELDS, await forRbt(home));

  await writeFile(
    join(home, ".subversion/config"),
    "[helpers]\ndiff-cmd = false\ndiff-extensions = -p -w -U0\n",
  );
  const ours = await ann.post(slipway, work.path, FIELDS, { env: { LC_ALL: "C", LANGUAGE: "de" } });

  expect(await ours.contents()).toEqual(expectedFiles("trunk/"));
  expect(await ours.patch()).toBe(await theirs.patch());
  const printed = await slipway(["diff", ...ann.login], { cwd: work.path });
  expect(printed.stdout.trimEnd()).toBe((await ours.patch()).trimEnd());
});

test("takes a diff from rbt on standard input", async ({ rb, home, slipway, rbt }) => {
  const { name, work } = await subversion(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await makeChange(work);
  const { stdout } = await rbt(["diff", ...ann.login], { cwd: work.path, ...(await forRbt(home)) });

  const args = [...FIELDS, "--diff-filename", "-", "--repository", name, "--basedir", "/"];
  const posted = await ann.post(slipway, home, args, { input: `${stdout}\n` });

  expect(await posted.contents()).toEqual(expectedFiles("trunk/"));
  expect(await ann.refusal(slipway, home)).toContain("is not inside a work tree");
});

test("posts copies, moves, replacements, properties, and empty and binary files", async ({
  rb,
  home,
  slipway,
}) => {
  const { work } = await subversion(rb, home, {
    ...BEFORE,
    "logo.gif": picture(),
    "was empty": "",
    "a@2x.xml": "<a/>\n",
    "keep.txt": "kept\n",
  });
  const ann = new Author(rb, await rb.user("ann"));
  await work.run("move", "src", "lib");
  await work.run("copy", "keep.txt", "twin.txt");
  await work.run("delete", "was empty", "old.txt", "logo.gif");
  await work.write({
    "lib/gate.c": AFTER["src/gate.c"],
    "old.txt": "replaced\n",
    "logo.gif": picture(9),
    "new.gif": picture(7),
    "is empty": "",
    "a@2x.xml": "<b/>\n",
  });
  await work.run("add", "old.txt", "logo.gif", "new.gif", "is empty");
  await work.run("propset", "svn:mime-type", "application/xml", "a@2x.xml@");
  await work.run("propset", "colour", "green", "keep.txt", "is empty");

  const posted = await ann.post(slipway, work.path, FIELDS);

  expect(await posted.files()).toMatchObject({
    "trunk/lib/gate.c": { source_file: "trunk/src/gate.c", source_revision: "1" },
    "trunk/src/gate.c": { status: "deleted" },
    "trunk/was empty": { status: "deleted", source_revision: "1" },
    "trunk/is empty": { source_revision: "PRE-CREATION", extra_data: { raw_insert_count: 0 } },
    "trunk/logo.gif": { binary: true, status: "modified", source_revision: "1" },
    "trunk/new.gif": { binary: true, source_revision: "PRE-CREATION" },
  });
  expect(
    await posted.contents(["trunk/lib/gate.c", "trunk/twin.txt", "trunk/old.txt", "trunk/a@2x.xml"]),
  ).toEqual({
    "trunk/lib/gate.c": [BEFORE["src/gate.c"], AFTER["src/gate.c"]],
    "trunk/twin.txt": ["", "kept\n"],
    "trunk/old.txt": ["", "replaced\n"],
    "trunk/a@2x.xml": ["<a/>\n", "<b/>\n"],
  });
  expect(await posted.binary("trunk/logo.gif")).toEqual(picture(9));
  expect(await posted.patch()).toMatch(/Property changes on: \/trunk\/keep.txt\n_+\nAdded: colour/);
  expect(posted.output).toContain("/trunk/keep.txt (properties)");

  const asAdds = await ann.post(slipway, work.path, [...FIELDS, "--svn-show-copies-as-adds=y", "-I", "lib"]);
  expect(await asAdds.contents()).toEqual({ "trunk/lib/gate.c": ["", AFTER["src/gate.c"]] });
  expect(await ann.refusal(slipway, work.path, [...FIELDS, "-I", "keep.txt"])).toContain(
    "take this change for an empty one",
  );
});

test("posts a changelist, a subfolder and what -I and -X select, to a server that has only the trunk", async ({
  rb,
  home,
  slipway,
}) => {
  const { work } = await subversion(rb, home, BEFORE, "/trunk");
  const ann = new Author(rb, await rb.user("ann"));
  await makeChange(work);
  await work.run("changelist", "the menu", "café menu.txt");
  const post = (folder: string, ...args: string[]) =>
    ann.post(slipway, work.at(folder).path, [...FIELDS, ...args]);

  expect(await (await post(".", "the menu")).contents()).toEqual({
    "café menu.txt": expectedFiles()["café menu.txt"],
  });
  const below = await post("src", "-X", "*.txt");
  expect(await below.contents()).toEqual({ "src/gate.c": expectedFiles()["src/gate.c"] });
  expect(below.output).toContain("Changes outside src are left out.");
  expect(await (await post("src", "-I", ".", "-I", "../old.txt", "-X", "/src/gate.c")).paths()).toEqual([
    "old.txt",
    "src/new file.txt",
  ]);
  expect(await ann.refusal(slipway, work.path, ["no such list"])).toContain(
    "not a revision, a range (N:M) or a changelist",
  );
});

test("posts committed revisions as rbt does, and across the making of a branch", async ({
  rb,
  home,
  slipway,
  rbt,
}) => {
  const { work, url } = await subversion(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await makeChange(work);
  await work.run("commit", "--message", "Oil the gate\n\nIt squeaked & <rattled>.");
  await work.run("copy", "^/trunk", "^/my branch", "--message", "Branch");
  await work.run("switch", "^/my branch");
  await work.write({ "src/gate.c": "int oil = 2;\n", "logo.gif": picture() });
  await work.run("add", "logo.gif");
  await work.run("commit", "--message", "More oil");

  const fromAfar = ["--repository-url", `${url}/trunk`, "2"];
  const [ours, theirs] = [
    await ann.post(slipway, home, fromAfar),
    await ann.post(rbt, home, [...FIELDS, ...fromAfar], await forRbt(home)),
  ];
  expect(await ours.contents()).toEqual(expectedFiles("trunk/"));
  expect(await theirs.contents()).toEqual(expectedFiles("trunk/"));
  expect(await ours.fields()).toEqual({ summary: "Oil the gate", description: "It squeaked & <rattled>." });

  const range = await ann.post(slipway, work.path, ["1:HEAD", "-I", "src/gate.c", "-I", "logo.gif"]);
  expect(await range.contents()).toEqual({
    "my branch/src/gate.c": [BEFORE["src/gate.c"], "int oil = 2;\n"],
  });
  expect(await range.binary("my branch/logo.gif")).toEqual(picture());
  expect(
    await (await ann.post(slipway, home, ["--repository-url", `${url}/trunk`, "1", ...FIELDS])).paths(),
  ).toEqual(
    Object.keys(BEFORE)
      .map((path) => `trunk/${path}`)
      .sort(),
  );
});

test("signs in to a Subversion server without showing the password", async ({ rb, home, slipway }) => {
  const { origin } = await subversion(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await origin.write({
    "conf/svnserve.conf": "[general]\nanon-access = none\npassword-db = passwd\n",
    "conf/passwd": "[users]\nann = open sesame\n",
  });
  // One svnserve for each connection, as inetd would run it, so that the system picks the port.
  const server = createServer({ pauseOnConnect: true }, (socket) => {
    spawn("svnserve", ["--inetd", "--root", origin.path], { stdio: [socket, socket, "ignore"] });
    socket.destroy();
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const args = [...FIELDS, "--repository-url", `svn://127.0.0.1:${port}/trunk`, "--svn-username", "ann", "1"];

  try {
    expect(await ann.refusal(slipway, home, [...args, "--svn-password", "wrong"])).toContain(
      "did not accept the username or password",
    );
    const posted = await ann.post(slipway, home, [...args, "--svn-password", "open sesame", "--debug"]);
    expect(await posted.paths()).toContain("trunk/old.txt");
    expect(posted.output).toContain("--password-from-stdin");
    expect(posted.output).not.toContain("sesame");
  } finally {
    server.close();
  }
});

test("a context diff from another client is read from the server's rows", async ({ rb, home, page }) => {
  const { name, work } = await subversion(rb, home, { "gate.txt": numbered(20) });
  await work.write({ "gate.txt": numbered(20, { 10: "ten" }) });
  const diff = await work.run("diff", "--diff-cmd", "diff", "--extensions", "-c");
  expect(diff).toContain("! ten");
  const ann = await rb.user("ann");
  const { id } = (await ann.api.post("review-requests/", { repository: name })).review_request;
  await ann.api.post(`review-requests/${id}/diffs/`, { path: upload(diff), basedir: "/trunk" });
  const fields = { summary: "Ten", description: "In words.", target_people: rb.admin.username, public: true };
  await ann.api.put(`review-requests/${id}/draft/`, fields);

  await open(page, `/r/${id}/diff/`);
  await expect(code(page, 10, "old")).toHaveText("line 10");
  await expect(code(page, 10)).toHaveText("ten");
});
