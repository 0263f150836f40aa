import type { Branch } from "../../../workflows/workTree.ts";
import type { Git } from "./git.ts";

/** A repository's settings and branches at one moment. */
export interface Refs {
  config: Map<string, string>;
  branches: Branch[];
  remotes: string[];
  /** Each remote's default branch, as "origin/HEAD" to "origin/main". */
  aliases: Map<string, string>;
  /** Undefined on a detached HEAD. */
  currentBranch?: string;
}

export async function readRefs(git: Git): Promise<Refs> {
  const [settings, names, head] = await Promise.all([
    git.text(["config", "--list", "-z"]),
    git.text([
      "for-each-ref",
      "--sort=-committerdate",
      "--format=%(refname) %(symref)",
      "refs/heads",
      "refs/remotes",
    ]),
    git.tryText(["symbolic-ref", "--quiet", "HEAD"]),
  ]);
  const config = new Map(
    settings.split("\0").map((entry): [string, string] => {
      const [key = "", ...value] = entry.split("\n");
      return [key, value.join("\n")];
    }),
  );
  const refs = (names ? names.split("\n") : []).map((line) => {
    const [name = "", target] = line.split(" ").map((ref) => ref.replace(/^refs\/(heads|remotes)\//, ""));
    return { name, target, remote: line.startsWith("refs/remotes/") };
  });
  return {
    config,
    branches: refs.flatMap(({ name, target, remote }) => (target ? [] : { name, remote })),
    aliases: new Map(refs.flatMap(({ name, target }) => (target ? [[name, target]] : []))),
    remotes: [...config.keys()].flatMap((key) => /^remote\.(.+)\.url$/.exec(key)?.[1] ?? []),
    currentBranch: head?.replace(/^refs\/heads\//, ""),
  };
}

/** The remote branch that `branch` tracks, or else the likeliest main line. */
export function upstreamOf(refs: Refs, branch: string | undefined): string | undefined {
  const remote = refs.config.get(`branch.${branch}.remote`);
  const merge = refs.config.get(`branch.${branch}.merge`)?.replace(/^refs\/heads\//, "");
  const mainLines = [refs.config.get("init.defaultbranch") ?? "master", "master", "HEAD", "main"];
  const fallback = defaultRemote(refs);
  const candidates = [
    ...(branch && remote && merge ? [`${remote}/${merge}`] : []),
    ...mainLines.map((name) => (fallback ? `${fallback}/${name}` : name)),
  ];
  return candidates
    .map((name) => refs.aliases.get(name) ?? name)
    .find((candidate) => refs.branches.some(({ name }) => name === candidate));
}

/** The remote that a local or remote branch belongs to. */
export function remoteOf(refs: Refs, branch: string | undefined): string | undefined {
  const name = branch?.replace(/^(refs\/)?remotes\//, "");
  const tracked = refs.config.get(`branch.${name}.remote`);
  return (
    refs.remotes.find((remote) => name?.startsWith(`${remote}/`) || remote === tracked) ?? defaultRemote(refs)
  );
}

function defaultRemote({ remotes }: Refs): string | undefined {
  return remotes.includes("origin") ? "origin" : remotes[0];
}
