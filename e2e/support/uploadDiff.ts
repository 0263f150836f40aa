import type { Api } from "./api.ts";
import type { GitRepository } from "./gitRepository.ts";

const COMMIT_FIELDS = {
  commit_id: "%H",
  parent_id: "%P",
  author_name: "%an",
  author_email: "%ae",
  author_date: "%aI",
  committer_name: "%cn",
  committer_email: "%ce",
  committer_date: "%cI",
  commit_message: "%B",
};

export function upload(content: string | Uint8Array, name = "diff", type = ""): File {
  return new File([content as BlobPart], name, { type });
}

/** Uploads each commit of origin/main..HEAD to a request's draft, as a client with history does. */
export async function uploadHistory(api: Api, requestPath: string, repository: GitRepository): Promise<void> {
  const { diff } = await api.post(`${requestPath}draft/diffs/`);
  const diffPath = `${requestPath}draft/diffs/${diff.revision}/`;
  let validation_info: string | undefined;

  for (const hash of (await repository.git("rev-list", "--reverse", "origin/main..HEAD")).split("\n")) {
    const format = Object.values(COMMIT_FIELDS).join("%x00");
    const values = (await repository.git("show", "--no-patch", `--format=${format}`, hash)).split("\0");
    const commit = {
      ...Object.fromEntries(Object.keys(COMMIT_FIELDS).map((name, index) => [name, values[index]])),
      diff: upload(await repository.diff(`${hash}^`, hash)),
      validation_info,
    };
    const { commit_id, parent_id } = commit as Record<string, unknown> as Record<string, string>;
    const validated = await api.post("validation/commits/", {
      repository: repository.id,
      commit_id,
      parent_id,
      diff: commit.diff,
      validation_info,
    });
    await api.post(`${diffPath}draft-commits/`, commit);
    validation_info = validated.commit_validation.validation_info;
  }
  const cumulative_diff = upload(await repository.diff());
  await api.put(diffPath, { finalize_commit_series: true, cumulative_diff, validation_info });
}
