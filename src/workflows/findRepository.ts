import { MAX_PAGE_SIZE, type Repository, type ReviewBoardServer } from "../api/index.ts";
import type { WorkTreeInfo } from "./workTree.ts";

export interface FoundRepository {
  repository: Repository;
  /** The work tree's base directory, relative to the repository's path on the server. */
  baseDir?: string;
}

/** The server's repository of the given name, or else the one that the work tree came from. */
export async function findRepository(
  server: ReviewBoardServer,
  info: WorkTreeInfo | undefined,
  name = info?.repositoryName,
): Promise<FoundRepository> {
  const repositories = server.at("repositories");
  if (name !== undefined) {
    // The server splits `name` at commas, so a name with a comma needs `q`, which matches by prefix.
    const named = await repositories.all(name.includes(",") ? { q: name } : { name });
    const repository = named.find((candidate) => candidate.name === name);
    if (!repository) throw notFound(`It has none named "${name}" that you can see.`);
    return (
      (info?.uuid && (await locateInSubversion(server, repository, info))) || {
        repository,
        baseDir: info?.baseDir,
      }
    );
  }
  if (!info) throw notFound("Outside a work tree, name it with --repository.");

  const paths = info.repositoryPaths.map(withoutPassword);
  const best = (candidates: Repository[]): Repository | undefined =>
    paths
      .map((path) =>
        candidates.find((it) => [it.path, it.mirror_path].some((own) => isSameAddress(own, path))),
      )
      .find(Boolean);
  const tool = info.serverTool;
  const exact = paths.length > 0 ? await repositories.all({ tool, path: paths }) : [];
  const candidates = best(exact) ? exact : await repositories.all({ tool, "max-results": MAX_PAGE_SIZE });
  const repository = best(candidates);

  for (const candidate of info.uuid ? (repository ? [repository] : candidates) : []) {
    const found = await locateInSubversion(server, candidate, info);
    if (found) return found;
  }
  if (repository) return { repository, baseDir: info.baseDir };
  throw notFound(
    `No repository has the address ${paths[0]}. Name it with --repository, or REPOSITORY in .reviewboardrc.`,
  );
}

function notFound(why: string): Error {
  return new Error(`Could not find the repository on the Review Board server. ${why}`);
}

/**
 * Removes any password or token from a remote's address, since those must stay out of queries and messages.
 */
export function withoutPassword(address: string): string {
  return address
    .replace(/^(https?:\/\/)[^/]*@/, "$1")
    .replace(/^(\w[\w+]*:\/\/[^/:@]*):[^/]*@/, "$1@")
    .replace(/^(:[^:]+:[^:@/]+):.*@/, "$1@");
}

/**
 * Whether two addresses name the same repository, which is often reached as https://host/name,
 * git@host:name.git and ssh://git@host:22/name/.
 */
export function isSameAddress(one: string, other: string): boolean {
  const normalize = (address: string): string =>
    address
      .replace(/^[\w+]+:\/\/(?:[^/]*@)?([^/:]*)(?::\d+)?/, "$1")
      .replace(/^(?:[^/@:]+@)?([^/:]{2,}):\/?/, "$1/")
      .replace(/^[^/]+/, (host) => host.toLowerCase())
      .replace(/\/?(?:\.git)?\/*$/, "");
  return normalize(one) !== "" && normalize(one) === normalize(other);
}

/**
 * Matches a Subversion repository by its UUID. The server may be set up with only one folder of the
 * repository, which must then contain the working copy.
 */
async function locateInSubversion(
  server: ReviewBoardServer,
  repository: Repository,
  info: WorkTreeInfo,
): Promise<FoundRepository | undefined> {
  // One repository that the server cannot reach must not hide the others.
  const remote = await server
    .link(repository.links.info)
    .get()
    .catch(() => undefined);
  if (!remote || remote.uuid !== info.uuid) return undefined;
  const folder = decodeURIComponent(String(remote.url).slice(String(remote.root_url).length)).replace(
    /\/$/,
    "",
  );
  const baseDir = info.baseDir ?? "/";
  if (!`${baseDir}/`.startsWith(`${folder}/`)) return undefined;
  return { repository, baseDir: baseDir.slice(folder.length) || "/" };
}
