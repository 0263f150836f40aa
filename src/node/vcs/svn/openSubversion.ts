import { readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import type { Range, WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { folderWith, pathFrom, rootOf } from "../place.ts";
import { notAnOption } from "../run.ts";
import type { Change } from "./changes.ts";
import { type DiffFolder, diffRange } from "./diff.ts";
import { isCommitted, resolveRange } from "./revisions.ts";
import { entryOf, type Svn, svnIn, target, urlOf } from "./svn.ts";

export async function openSubversion(options: DriverOptions): Promise<WorkTree> {
  const { cwd, repositoryUrl } = options;
  // Inside a working copy, --repository-url is used only to find the repository on the server.
  const url = folderWith(".svn", cwd) ? undefined : repositoryUrl;
  const diffFolder = await (url ? folderAtUrl(url, options) : folderInWorkingCopy(options));
  const { svn, entry, local } = diffFolder;
  const ownUrl = urlOf(entry.repositoryRoot, entry.path);
  /** The files of the last diff. `readFile` refuses any other. */
  let changes = new Map<string, Change>();

  return {
    describe: async () => ({
      system: "svn",
      root: local?.root ?? cwd,
      serverTool: "Subversion",
      repositoryPaths: [...new Set([repositoryUrl ?? [], entry.repositoryRoot, ownUrl].flat())],
      uuid: entry.uuid,
      baseDir: entry.path,
      serverUrl: await serverProperty(svn, local ? entry.localPath : ownUrl),
    }),
    resolve: ({ revisions }) => resolveRange(svnIn(cwd, options), revisions, url && target(ownUrl)),
    async diff(range, diffOptions) {
      const copiesAsAdds = options.svn?.showCopiesAsAdds === "y";
      const { changes: found, ...patch } = await diffRange(diffFolder, range, {
        ...diffOptions,
        copiesAsAdds,
      });
      changes = found;
      return patch;
    },
    message: async (range) => (isCommitted(range) ? messageOf(svn, ownUrl, range) : ""),
    async readFile({ path, revision, maxBytes }) {
      const change = changes.get(`/${path.replace(/^\//, "")}`);
      if (!change) throw new Error(`${path} is not in the diff.`);
      if (local && !/^\d+$/.test(revision)) {
        const file = join(local.root, change.diffName);
        return (await stat(file)).size > maxBytes ? undefined : readFile(file);
      }
      const file = target(urlOf(entry.repositoryRoot, change.path), revision);
      const size = Number((await svn.xml(["list", "--", file])).all("size")[0]?.text);
      return size > maxBytes ? undefined : svn.run(["cat", "--", file]);
    },
  };
}

async function folderInWorkingCopy(options: DriverOptions): Promise<DiffFolder> {
  const { cwd } = options;
  const root = rootOf("Subversion", ".svn", cwd);
  const svn = svnIn(root, options);
  return { svn, entry: await entryOf(svn, target(pathFrom(root, cwd) || ".")), local: { root, cwd } };
}

async function folderAtUrl(url: string, options: DriverOptions): Promise<DiffFolder> {
  const svn = svnIn(options.cwd, options);
  return { svn, entry: await entryOf(svn, target(notAnOption(url, "repository address"))) };
}

/** The nearest `reviewboard:url` property, on the folder or above it. */
async function serverProperty(svn: Svn, folder: string): Promise<string | undefined> {
  const found = await svn.xml(["proplist", "--verbose", "--show-inherited-props", "--", target(folder)]);
  const properties = [...found.all("inherited_property"), ...found.all("property")];
  return properties.findLast((property) => property.attribute("name") === "reviewboard:url")?.text.trim();
}

async function messageOf(svn: Svn, url: string, { base, tip }: Range): Promise<string> {
  if (Number(base) >= Number(tip)) return "";
  const log = await svn.xml(["log", `--revision=${Number(base) + 1}:${tip}`, "--", target(url, tip)]);
  return log
    .all("msg")
    .flatMap(({ text }) => text.trim() || [])
    .join("\n\n");
}
