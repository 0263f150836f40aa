import { join } from "node:path";
import { expect, test } from "./project.ts";

test("a landing keeps its trailers last, and says that it landed though clean-up fails", async ({
  project: create,
  run,
}) => {
  const project = await create();
  await project.git("checkout", "-b", "topic");
  const trailers = "Signed-off-by: Ann <ann@example.com>\nCo-authored-by: Bob <bob@example.com>";
  const subject = `Add ${"a very ".repeat(50)}long file`;
  await project.repository.commit({ "a.txt": "a\n" }, `${subject}\n\nWhy.\n\nBugs closed: 7\n\n${trailers}`);
  await project.posted("slipway");

  const editor = await project.script(
    "editor",
    'printf "Edited\\n\\n%s\\n" "$(cat "$1")" > "$1"',
    project.temp,
  );
  // A link that leads to itself stops even root from deleting what was under it.
  const temp = join(project.temp, "messages");
  await run("mkdir", [temp]);
  await project.script("pre-push", `mv ${temp} ${temp}-moved && ln -s ${temp} ${temp}`);
  const result = await project.land(["--edit", "--push"], { env: { RBTOOLS_EDITOR: editor, TMPDIR: temp } });

  expect(result).toMatchObject({
    exitCode: 0,
    stdout: expect.stringContaining('has landed on "main"'),
    stderr: expect.stringMatching(/Warning: The temporary folder .* could not be deleted/),
  });
  expect(await project.atOrigin("log", "-1", "--format=%s%n%(trailers)", "main")).toBe(
    `Edited\n${trailers}\n`,
  );
});
