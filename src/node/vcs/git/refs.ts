import type { Branch } from "../../../workflows/workTree.ts";
import { GitConfig } from "./config.ts";
import type { Git } from "./git.ts";

/** A repository's settings and branches at one moment. */
export interface Refs {
  config: GitConfig;
  branches: Branch[];
  remotes: string[];
  /** Maps each symbolic ref to its target, such as "origin/HEAD" to "origin/main". */
  aliases: Map<string, string>;
  /** Undefined on a detached HEAD. */
  currentBranch?: string;
}

export async function readRefs(git: Git): Promise<Refs> {
  const [config, names, head] = await Promise.all([
    GitConfig.read(git),
    git.text([
      "for-each-ref",
      "--sort=-committerdate",
      "--format=%(refname) %(symref)",
      "refs/heads",
      "refs/remotes",
    ]),
    git.tryText(["symbolic-ref", "--quiet", "HEAD"]),
  ]);
  const refs = (names ? names.split("\n") : []).map((line) => {
    const [name = "", target] = line.split(" ").map((ref) => ref.replace(/^refs\/(heads|remotes)\//, ""));
    return { name, target, remote: line.startsWith("refs/remotes/") };
  });
  return {
    config,
    branches: refs.flatMap(({ name, target, remote }) => (target ? [] : { name, remote })),
    aliases: new Map(refs.flatMap(({ name, target }) => (target ? [[name, target]] : []))),
    remotes: config.remotes,
    currentBranch: head?.replace(/^refs\/heads\//, ""),
  };
}

/** The remote branch that `branch` tracks, or else our best guess at the main branch. */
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

/** A remote's addresses: each as it is written, and as Git rewrites it to fetch and to push. */
export function addressesOf({ config }: Refs, remote: string): string[] {
  const rewritten = (address: string, setting: string): string => {
    const rules = config
      .matching(new RegExp(`^url\\..+\\.${setting}$`))
      .filter(({ value }) => address.startsWith(value));
    const [longest] = rules.toSorted((a, b) => b.value.length - a.value.length);
    if (!longest) return address;
    return longest.key.slice("url.".length, -`.${setting}`.length) + address.slice(longest.value.length);
  };
  const valuesOf = (name: string): string[] => config.all(`remote.${remote}.${name}`);
  return [
    ...valuesOf("url").flatMap((url) => [url, rewritten(url, "insteadof"), rewritten(url, "pushinsteadof")]),
    ...valuesOf("pushurl").flatMap((url) => [url, rewritten(url, "insteadof")]),
  ];
}

/** A branch's full ref name, so that Git cannot pick a tag of the same name. Other names are returned unchanged. */
export function fullBranchName({ branches }: Refs, name: string, prefer: "local" | "remote"): string {
  const named = branches.filter((branch) => branch.name === name);
  const branch = named.find(({ remote }) => remote === (prefer === "remote")) ?? named[0];
  return branch ? `refs/${branch.remote ? "remotes" : "heads"}/${name}` : name;
}

function defaultRemote({ remotes }: Refs): string | undefined {
  return remotes.includes("origin") ? "origin" : remotes[0];
}
