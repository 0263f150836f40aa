import { spawnSync } from "node:child_process";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { NewCommit } from "../../../workflows/land/lander.ts";
import { commitsOf, type LandPlan, withMessages } from "../../../workflows/land/plan.ts";
import { readTextFile } from "../../config/readTextFile.ts";
import type { Terminal } from "../shared/terminal.ts";

/**
 * Lets the user edit commit messages. The files stay on disk until the landing succeeds, so that a failure
 * loses no text.
 */
export class MessageEditor {
  readonly #terminal: Terminal;
  readonly #files: string[] = [];

  constructor(terminal: Terminal) {
    this.#terminal = terminal;
  }

  async edit(plan: LandPlan): Promise<LandPlan> {
    const edited = await this.editMessages(plan.changes.flatMap(commitsOf));
    return withMessages(plan, (commit) => edited.get(commit) ?? commit.message);
  }

  /**
   * Opens each commit's message in the editor in turn. Unlike Git, it adds no help text and keeps lines that
   * start with "#". It stops after a message that was left empty.
   */
  async editMessages(commits: NewCommit[]): Promise<Map<NewCommit, string>> {
    const edited = new Map<NewCommit, string>();
    for (const commit of commits) {
      // Editors recognise a commit message by this file name.
      const file = join(await mkdtemp(join(tmpdir(), "slipway-message-")), "COMMIT_EDITMSG");
      await writeFile(file, `${commit.message}\n`);
      this.#files.push(file);
      this.#terminal.status("");
      runEditor(file);
      const message = await readTextFile(file, this.#terminal.warn);
      edited.set(commit, message);
      if (message.trim() === "" || message.trim() === commit.message)
        await this.#remove(this.#files.pop() ?? file);
      if (message.trim() === "") break;
    }
    return edited;
  }

  /** Lines that say where the edited messages are. */
  whereKept(): string[] {
    return this.#files.map((file) => `Your message is kept in ${file}`);
  }

  async discard(): Promise<void> {
    await Promise.all(this.#files.splice(0).map((file) => this.#remove(file)));
  }

  /** Never fails: a file that is left over must not stop a landing, nor make a finished one look failed. */
  async #remove(file: string): Promise<void> {
    await rm(dirname(file), { recursive: true, force: true }).catch((error: Error) =>
      this.#terminal.warn(`The temporary folder ${dirname(file)} could not be deleted: ${error.message}`),
    );
  }
}

function runEditor(file: string): void {
  const { RBTOOLS_EDITOR, VISUAL, EDITOR } = process.env;
  const command = RBTOOLS_EDITOR || VISUAL || EDITOR || (process.platform === "win32" ? "notepad" : "vi");
  // The command is not run by a shell, so split it into words here. Quotes only group words.
  const [program = "", ...args] = (command.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? []).map((word) =>
    word.replace(/"([^"]*)"|'([^']*)'/g, "$1$2"),
  );
  // Send the editor's output to standard error, since standard output may be a pipe that expects JSON.
  const { error, status } = spawnSync(program, [...args, file], {
    stdio: ["inherit", process.stderr, "inherit"],
  });
  if (error)
    throw new Error(`The editor "${command}" could not be run. Set EDITOR to one that is installed.`);
  if (status !== 0) throw new Error(`The editor "${command}" did not end normally.`);
}
