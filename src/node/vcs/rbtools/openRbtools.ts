/** The driver for systems that we have none of our own for. An installed RBTools makes the diff. */
import { withParagraph } from "../../../domain/text/trailers.ts";
import type {
  Commit,
  Patch,
  Range,
  RangeQuery,
  WorkTree,
  WorkTreeInfo,
} from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { notAnOption } from "../run.ts";
import { findWorkTree, type Wanted } from "./findWorkTree.ts";
import { checkedQuery, type RevisionSpec, rangeFrom, selectionOf } from "./selection.ts";

type HistoryEntry = Record<"commit_id" | "parent_id" | "commit_message", string | undefined> &
  Partial<Record<`${"author" | "committer"}_${"name" | "email" | "date"}`, string>>;

type EncodedPatch = Pick<Patch, "baseCommitId" | "extraData"> & {
  diff?: string;
  parentDiff?: string;
  changeNumber?: string | number;
};

export async function openRbtools(options: DriverOptions, wanted: Wanted): Promise<WorkTree> {
  const { found, call } = await findWorkTree(options, wanted);
  const ask = async <Result>(method: string, parameters?: object): Promise<Result> =>
    (await call<Result>(method, parameters)).result;
  const message = (range: Range): Promise<string> => ask("message", { selection: selectionOf(range) });

  async function describe(): Promise<WorkTreeInfo> {
    const { root, paths, uuid, baseDir, repositoryName, branch, bookmark } = found;
    return {
      system: "rbtools",
      // Only Subversion has a UUID that the server knows. git-svn and hgsubversion report it too.
      serverTool: uuid && found.serverTools.includes("Subversion") ? "Subversion" : found.serverTools,
      uuid: found.serverTools.includes("Subversion") ? uuid : undefined,
      repositoryPaths: paths,
      serverUrl: await ask("server_url"),
      ...{ root, baseDir, repositoryName, branch, bookmark },
    };
  }

  async function resolve(wantedQuery: RangeQuery): Promise<Range> {
    const query = checkedQuery(wantedQuery);
    const { result, warnings } = await call<{ spec?: RevisionSpec; changeNumber?: string }>("resolve", {
      query,
    });
    return {
      ...rangeFrom(result.spec, query),
      changeNumber: changeNumberFrom(result.changeNumber),
      warnings,
    };
  }

  const workTree: WorkTree = {
    describe,
    resolve,
    message,
    async diff(range, { include = [], exclude = [], noRenames = false, renameThreshold, baseDir }) {
      const { result, warnings } = await call<EncodedPatch>("diff", {
        selection: selectionOf(range),
        include: include.map((path) => notAnOption(path, "path")),
        exclude,
        no_renames: noRenames,
        rename_threshold: renameThreshold ?? null,
        base_dir: baseDir ?? null,
      });
      return {
        ...result,
        diff: Buffer.from(result.diff ?? "", "base64"),
        parentDiff: result.parentDiff ? Buffer.from(result.parentDiff, "base64") : undefined,
        changeNumber: changeNumberFrom(result.changeNumber),
        warnings: warnings.filter((warning) => !range.warnings?.includes(warning)),
      };
    },
  };
  if (found.hasHistory && !found.uuid) {
    workTree.commits = async (range) =>
      (await ask<HistoryEntry[]>("commits", { selection: selectionOf(range) })).map(commitFrom);
  }
  if (found.canReadFiles) {
    workTree.readFile = async ({ path, revision, maxBytes }) => {
      const file = { path: notAnOption(path, "path"), revision: notAnOption(revision, "revision") };
      const content = await ask<string | undefined>("read_file", { ...file, max_bytes: maxBytes });
      return content === undefined ? undefined : Buffer.from(content, "base64");
    };
  }
  if (found.canStamp) {
    workTree.stamp = async (range, paragraph) => {
      // A range's message is that of all its commits, and only the last is amended.
      const own = (await workTree.commits?.(range))?.at(-1)?.message ?? (await message(range));
      if (own.split("\n").includes(paragraph)) return range.tip;
      await ask("amend", { selection: selectionOf(range), message: withParagraph(own.trim(), paragraph) });
      return (await resolve({ revisions: [] })).tip;
    };
  }
  return workTree;
}

/** Perforce's default changelist has no number. */
function changeNumberFrom(value: string | number | undefined): number | undefined {
  return /^\d+$/.test(String(value)) ? Number(value) : undefined;
}

function commitFrom(entry: HistoryEntry): Commit {
  const person = (role: "author" | "committer"): Commit["author"] => ({
    name: entry[`${role}_name`] ?? "",
    email: entry[`${role}_email`] ?? "",
    date: entry[`${role}_date`] ?? "",
  });
  return {
    id: entry.commit_id ?? "",
    parents: entry.parent_id?.split(" ") ?? [],
    message: entry.commit_message ?? "",
    author: person("author"),
    committer: entry.committer_name ? person("committer") : undefined,
  };
}
