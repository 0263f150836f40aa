import type { NewCommit } from "../../../../workflows/land/lander.ts";
import type { RunResult } from "../../run.ts";
import type { TempWorktree } from "./tempWorktree.ts";

export const UTF8_MESSAGE = ["-c", "i18n.commitEncoding=UTF-8"];

/** The variables that give a commit its author or its committer. Empty if that is the user. */
export function identityEnv(role: "AUTHOR" | "COMMITTER", person: NewCommit["author"]): NodeJS.ProcessEnv {
  if (!person) return {};
  const { name, email, date } = person;
  return { [`GIT_${role}_NAME`]: name, [`GIT_${role}_EMAIL`]: email, [`GIT_${role}_DATE`]: date };
}

/** Commits what is staged in the temporary work tree, with the user's hooks and signing. */
export async function commitStaged(
  worktree: TempWorktree,
  { message, author }: NewCommit,
  requestId: number,
): Promise<void> {
  // --cleanup=whitespace keeps lines that start with "#", whatever commit.cleanup says.
  const args = ["commit", "--quiet", "--allow-empty", "--cleanup=whitespace", "--file=-"];
  await worktree.linkLocalFiles();
  const result = await worktree.git.run([...UTF8_MESSAGE, ...args], {
    input: `${message}\n`,
    env: identityEnv("AUTHOR", author),
    okCodes: "any",
  });
  if (result.code !== 0) throw notCommittedError(requestId, result);
}

export function notCommittedError(requestId: number, { stdout, stderr }: RunResult): Error {
  const output = `${stdout}${stderr}`.trim() || "A hook refused it, without saying why.";
  return new Error(`Git did not commit review request ${requestId}:\n${output}`);
}
