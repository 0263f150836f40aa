import { lstat, readFile, writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import type { Command } from "commander";
import { ClientError, type Repository, type ReviewBoardServer } from "../../../api/index.ts";
import { findRepository, withoutPassword } from "../../../workflows/findRepository.ts";
import { similarity } from "../../../workflows/matchRequest.ts";
import type { WorkTreeInfo } from "../../../workflows/workTree.ts";
import { FILE_NAME } from "../../config/settings.ts";
import { assignment, type NewSettings, withSettings } from "../setupRepo/writeSettings.ts";
import { addSharedOptions, type SharedOptions } from "../shared/options.ts";
import { RbtCommand } from "../shared/rbtCommand.ts";
import { perforceAndTfsOptions } from "../shared/rbtoolsOptions.ts";
import { type CommandContext, commandAction } from "../shared/runCommand.ts";
import type { Terminal } from "../shared/terminal.ts";
import { terminalLine } from "../terminalText.ts";

export { reportFailure } from "../shared/runCommand.ts";

/** As many as rbt offers. */
const MAX_CHOICES = 4;
const NOT_WRITTEN = `${FILE_NAME} was not written.`;

/** The repository that post would choose, and then those with the most similar addresses. */
async function likelyRepositories(
  server: ReviewBoardServer,
  info: WorkTreeInfo,
  name?: string,
): Promise<Repository[]> {
  const [all, found] = await Promise.all([
    server.at("repositories").all({ tool: info.serverTool }),
    findRepository(server, info, name).catch((error) => {
      if (error instanceof ClientError) throw error;
    }),
  ]);
  const address = info.repositoryPaths[0] ?? info.root;
  const score = ({ path, mirror_path }: Repository): number =>
    Math.max(similarity(address, path), similarity(address, mirror_path));
  const others = all.filter(({ id }) => id !== found?.repository.id).sort((a, b) => score(b) - score(a));
  return [...(found ? [found.repository] : []), ...others].slice(0, MAX_CHOICES);
}

async function chooseRepository(repositories: Repository[], terminal: Terminal): Promise<Repository> {
  for (const [index, { name, path }] of repositories.entries())
    terminal.note(terminalLine(`${index + 1}) ${name}  ${withoutPassword(path)}`));
  for (;;) {
    const answer = (await terminal.ask(`Which repository is this? [1-${repositories.length}] `)).trim();
    const chosen = repositories[Number(answer) - 1];
    if (chosen) return chosen;
    if (answer === "" || !terminal.canPrompt)
      throw new Error(`${NOT_WRITTEN} If yours is not listed, name it with --repository.`);
  }
}

/** It asks the same questions in the same order as rbt, so that a script can pipe in the same answers. */
async function setupRepo({
  options,
  terminal,
  json,
  openWorkTree,
  connect,
}: CommandContext<SharedOptions>): Promise<void> {
  const file = resolve(FILE_NAME);
  const existing = await lstat(file).catch(() => undefined);
  // A cloned link could point at any of the user's files.
  if (existing && !existing.isFile()) throw new Error(`${file} is a link or a folder. Edit it by hand.`);
  const workTree = await openWorkTree();
  const info = await workTree.describe();

  const typedAddress = options.server
    ? undefined
    : (await terminal.ask("The Review Board server's address: ")).trim();
  const { server } = await connect(workTree, typedAddress || undefined);
  const repositories = await likelyRepositories(server, info, options.repository);
  if (repositories.length === 0)
    throw new Error(
      `${server.url} has no ${info.serverTool} repository that you can see. An administrator can add one.`,
    );
  const repository = await chooseRepository(repositories, terminal);

  const branch = info.branch === "HEAD" ? undefined : info.branch;
  const settings: NewSettings = {
    REVIEWBOARD_URL: server.url,
    REPOSITORY: repository.name,
    ...(info.system !== "rbtools" && { REPOSITORY_TYPE: info.system }),
    ...(branch && { BRANCH: branch, LAND_DEST_BRANCH: branch }),
  };
  const lines = Object.entries(settings).map(([name, value]) => assignment(name, value));
  terminal.note(`\n${lines.join("\n")}\n`);
  if (!(await terminal.confirm(existing ? `Set these in ${file}?` : `Create ${file} with these?`)))
    throw new Error(NOT_WRITTEN);

  await writeFile(file, withSettings(existing ? await readFile(file) : Buffer.alloc(0), settings));
  terminal.say(`Wrote ${file}. Commit it, and your team needs no setup.`);
  Object.assign(json, { file, settings });
}

export function createCommand(): Command {
  return addSharedOptions(
    new RbtCommand("setup-repo").addOptions("Perforce and TFS", perforceAndTfsOptions()),
  )
    .description("write a .reviewboardrc that names the server and the repository")
    .addExamples({
      "setup-repo --server https://reviews.example.com": "choose the repository, and write the file here",
    })
    .action(commandAction(setupRepo));
}
