import { withParagraph } from "../../../domain/text/trailers.ts";
import type { Commit, Range } from "../../../workflows/workTree.ts";
import { notAnOption } from "../run.ts";
import type { Git } from "./git.ts";

const COMMIT_FIELDS = ["%H", "%P", "%an", "%ae", "%aI", "%cn", "%ce", "%cI", "%B"];

function log(git: Git, { base, tip }: Range, format: string[]): Promise<string> {
  const revisions = [`^${notAnOption(base, "revision")}`, notAnOption(tip, "revision")];
  const neutral = ["--no-show-signature", "--no-color", "--encoding=UTF-8"];
  return git.text(["log", "--reverse", ...neutral, ...format, ...revisions, "--"]);
}

export async function commitsIn(git: Git, range: Range): Promise<Commit[]> {
  const output = await log(git, range, ["-z", `--format=format:${COMMIT_FIELDS.join("%n")}`]);
  return (output ? output.split("\0") : []).map((entry) => {
    const lines = entry.split("\n");
    const next = (): string => lines.shift() ?? "";
    return {
      id: next(),
      parents: next().split(" ").filter(Boolean),
      author: { name: next(), email: next(), date: next() },
      committer: { name: next(), email: next(), date: next() },
      message: lines.join("\n").trimEnd(),
    };
  });
}

export async function messageOf(git: Git, range: Range): Promise<string> {
  return (await log(git, range, ["--format=format:%s%n%n%b"])).trim();
}

export async function stampHead(git: Git, range: Range, paragraph: string): Promise<string> {
  if ((await git.text(["rev-parse", "HEAD"])) !== range.tip) {
    throw new Error("Only the commit that is checked out can be stamped.");
  }
  const message = await git.text(["log", "-1", "--no-show-signature", "--encoding=UTF-8", "--format=%B"]);
  if (message.split("\n").includes(paragraph)) return range.tip;

  // --only keeps staged changes out of the commit. --cleanup=whitespace keeps lines that start with "#".
  const amend = ["commit", "--amend", "--only", "--allow-empty", "--cleanup=whitespace", "--file=-"];
  await git.run(["-c", "i18n.commitEncoding=UTF-8", ...amend], {
    input: `${withParagraph(message, paragraph)}\n`,
  });
  return git.text(["rev-parse", "HEAD"]);
}
