import type { Endpoint, FileDiff } from "../../api/index.ts";
import { queryClient } from "../client.ts";
import { server } from "../server.ts";
import { keptFor, type Revision, revisionKey } from "./revisions.ts";

export function filesOf({ diff }: Revision): Endpoint<FileDiff[]> {
  return server.link<FileDiff[]>(
    diff.links.files ?? diff.links.draft_files ?? `${diff.links.self.href}files/`,
  );
}

/** The server's records of a revision's or a commit's files. Only their ids are news, so it loads late. */
export function loadFilediffs(revision: Revision, commit?: string): Promise<FileDiff[]> {
  const query = { "commit-id": commit, "only-fields": "id,source_file,dest_file,status", "only-links": "" };
  return queryClient.fetchQuery({
    queryKey: [...revisionKey(revision), "filediffs", commit],
    queryFn: () => filesOf(revision).all(query),
    ...keptFor(revision),
  });
}
