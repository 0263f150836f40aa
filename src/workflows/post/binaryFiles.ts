import { ApiError, type Diff, type FileDiff, type Link, type ReviewBoardServer } from "../../api/index.ts";
import { formatSize } from "../../domain/text/size.ts";
import { asFile } from "./checkChange.ts";
import type { Post } from "./post.ts";

const DUPLICATE_ITEM = 111;

/** Uploads the content of binary files, which a diff only names. Returns a warning for each that is left out. */
export async function uploadBinaryFiles(
  server: ReviewBoardServer,
  post: Post,
  diff: Diff,
): Promise<string[]> {
  const { file_attachments, max_binary_size: maxBytes = 0 } = server.root.capabilities.diffs ?? {};
  const attachments = post.repository.links.diff_file_attachments;
  if (!file_attachments || !attachments || !post.readFile)
    return ["Binary files are listed without their content."];
  const warnings: string[] = [];

  const upload = async (
    file: FileDiff,
    path: string,
    revision: string,
    source_file?: true,
  ): Promise<void> => {
    const content = await post.readFile?.({ path, revision, maxBytes }).catch(() => null);
    if (!content) {
      const why =
        content === null
          ? "it could not be read"
          : `it is over the server's limit of ${formatSize(maxBytes)}`;
      return void warnings.push(`${path} is listed without its content: ${why}.`);
    }
    // The server refuses empty files.
    if (content.length === 0) return;
    const form = { filediff: file.id, source_file, path: asFile(content, path.split("/").at(-1) ?? path) };
    await server
      .link(attachments)
      .create()
      .save(form)
      .catch((error) => {
        if (!(error instanceof ApiError && error.code === DUPLICATE_ITEM)) throw error;
      });
  };

  for (const file of await binaryFilesOf(server, diff, post.change?.commits !== undefined)) {
    if (file.status === "deleted") continue;
    await upload(file, file.dest_file, file.dest_detail);
    // If the old version comes from the parent diff, it is not in the server's repository, so upload it too.
    if ("parent_source_revision" in file.extra_data && file.source_revision !== "PRE-CREATION") {
      await upload(file, file.source_file, file.source_revision, true);
    }
  }
  return warnings;
}

/** With commit history, each commit has its own files. The whole diff shows the last version of each. */
async function binaryFilesOf(
  server: ReviewBoardServer,
  diff: Diff,
  hasHistory: boolean,
): Promise<FileDiff[]> {
  type Holder = { links: { draft_files?: Link<FileDiff[]> } };
  const { draft_commits } = diff.links;
  const holders =
    hasHistory && draft_commits ? await server.link<Holder[]>(draft_commits.href).all() : [diff];
  const lists = holders.map(({ links }) =>
    links.draft_files ? server.link(links.draft_files).all({ binary: true }) : [],
  );
  return (await Promise.all(lists)).flat().filter(({ binary }) => binary);
}
