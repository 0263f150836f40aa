import { expect, test } from "../support/index.ts";
import { AFTER, BEFORE, Checkout, expectedFiles, needs, picture } from "./checkout.ts";
import { Author } from "./posting.ts";
import { bazaar, brzCommit } from "./repositories.ts";

needs("brz");

test("posts a branch's own commits, whatever the folder, locale and settings", async ({
  rb,
  home,
  slipway,
}) => {
  const { origin, work } = await bazaar(rb, home);
  const ann = new Author(rb, await rb.user("ann"));
  await brzCommit(work, AFTER, "Oil the gate\n\nIt squeaked,\n  près du café.");
  await brzCommit(work, { "old.txt": null, "logo.gif": picture() }, "Tidy up");
  await brzCommit(origin, { "src/gate.c": "upstream moved on\n" }, "Not ours");
  await work.write({ "src/gate.c": "not committed\n" });
  await new Checkout("brz", home, home).write({
    ".config/breezy/breezy.conf":
      "[DEFAULT]\nlog_format = line\n[ALIASES]\ndiff = diff --context 0\nlog = log -l1\n",
  });

  const posted = await ann.post(slipway, work.at("src").path, [], { env: { LC_ALL: "C", LANGUAGE: "de" } });

  expect(await posted.contents()).toEqual(expectedFiles());
  expect(await posted.fields()).toEqual({
    summary: "Oil the gate",
    description: "It squeaked,\n  près du café.\n\nTidy up",
  });
  expect(posted.output).toContain("Uncommitted changes are left out.");
  expect(posted.output).toContain("logo.gif (added binary file)");
});

test("posts a stacked branch, a revision and a range, with parent diffs and through renames", async ({
  rb,
  home,
  slipway,
}) => {
  const odd = "100% #1?,a=b.txt";
  const { work } = await bazaar(rb, home, { ...BEFORE, [odd]: "odd\n" });
  const ann = new Author(rb, await rb.user("ann"));
  await work.run("move", "src", "lib");
  await brzCommit(work, { "old.txt": "first\n", [odd]: "odder\n" }, "First\n\nOne.");
  await work.run("branch", ".", "../stacked");
  const stacked = work.at("../stacked");
  await brzCommit(
    stacked,
    { "old.txt": "second\n", "lib/gate.c": AFTER["src/gate.c"], [odd]: "oddest\n" },
    "Second\n\nTwo.",
  );

  const posted = await ann.post(slipway, stacked.path, ["--parent", "../work"]);
  expect(await posted.contents()).toEqual({
    "old.txt": ["first\n", "second\n"],
    "lib/gate.c": [BEFORE["src/gate.c"], AFTER["src/gate.c"]],
    [odd]: ["odder\n", "oddest\n"],
  });

  const one = await ann.post(slipway, stacked.path, ["3", "-I", "old.txt"]);
  expect(await one.contents()).toEqual({ "old.txt": ["first\n", "second\n"] });
  expect(await one.fields()).toEqual({ summary: "Second", description: "Two." });
  const both = await ann.post(slipway, stacked.at("lib").path, ["1..3", "-X", "*.c", "-X", "/100*"]);
  expect(await both.contents()).toEqual({ "old.txt": [BEFORE["old.txt"], "second\n"] });
});
