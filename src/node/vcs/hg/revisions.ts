import type { Range, RangeQuery } from "../../../workflows/workTree.ts";
import { notAnOption, ProgramError } from "../run.ts";
import { type Hg, NULL_NODE } from "./hg.ts";
import { findNamed, onTopic, TOPIC_FIELD } from "./names.ts";
import type { Upstream } from "./upstream.ts";

export async function resolveRange(hg: Hg, query: RangeQuery, upstream?: Upstream): Promise<Range> {
  const isCheckedOut = query.revisions.length === 0 && query.branch === undefined;
  const [range, isDirty] = await Promise.all([
    query.revisions.length > 0 ? explicitRange(hg, query.revisions) : branchRange(hg, query, upstream),
    isCheckedOut && hasUncommittedWork(hg),
  ]);
  const isOrphan = (await hg.nodes(`${range.tip} and orphan()`, { hidden: true })).length > 0;
  return {
    ...range,
    parentBase: await pushedAncestor(hg, range.base, upstream),
    warnings: [
      ...(isDirty ? ["Uncommitted changes are left out."] : []),
      ...(isOrphan ? ["The change is based on commits that were rewritten. Update it with: hg evolve"] : []),
    ],
  };
}

/** The commit that a name or a revset stands for. If it matches several, the last one. */
export async function commitId(hg: Hg, name: string): Promise<string> {
  return (await commitIds(hg, name)).at(-1) ?? NULL_NODE;
}

export async function hasUncommittedWork(hg: Hg): Promise<boolean> {
  return (await hg.text(["status", "--modified", "--added", "--removed", "--deleted", "--subrepos"])) !== "";
}

async function commitIds(hg: Hg, revset: string): Promise<string[]> {
  const nodes = await hg.nodes(notAnOption(revset, "revision")).catch((error: unknown) => {
    if (!(error instanceof ProgramError)) throw error;
    // The user gave the ID of a hidden commit, so look again with hidden commits included.
    if (error.result.stderr.includes("hidden revision")) return hg.nodes(revset, { hidden: true });
    throw new Error(`Mercurial could not find "${revset}": ${error.result.stderr.trim()}`);
  });
  if (nodes.length === 0) throw new Error(`Mercurial has no revision "${revset}".`);
  return nodes;
}

/** The newest commit in a revset, or `NULL_NODE` if the revset is empty. */
async function newest(hg: Hg, revset: string): Promise<string> {
  return (await hg.nodes(`max(${revset})`, { hidden: true }))[0] ?? NULL_NODE;
}

/**
 * The range to post when the user gave no revisions. With --parent, it is everything since that commit.
 * Otherwise it is the tip's topic or, with no topic, the commits on its named branch that upstream lacks.
 */
async function branchRange(hg: Hg, query: RangeQuery, upstream?: Upstream): Promise<Range> {
  const named = query.branch === undefined ? undefined : await findNamed(hg, query.branch);
  const tip = named?.tip ?? (await commitId(hg, query.branch ?? "."));
  if (query.parent !== undefined) {
    const base = await newest(hg, `ancestor(${await commitId(hg, query.parent)}, ${tip})`);
    return { base, tip, commitId: tip, baseName: query.parent };
  }
  const [commit] = await hg.log<{ topic: string; branch: string }>(
    tip,
    { topic: TOPIC_FIELD, branch: "branch" },
    { hidden: true },
  );
  if (commit?.topic) {
    const base = await newest(hg, `::${tip} - ${onTopic(commit.topic)}`);
    return { base, tip, commitId: tip, baseName: commit.branch };
  }
  if (!upstream) {
    throw new Error(
      "This repository has no default path to compare with. Give revisions, --parent or --tracking-branch.",
    );
  }
  const base = await newest(hg, `::${tip} - (branch(${tip}) and ${upstream.unpushed})`);
  return { base, tip, commitId: tip, baseName: upstream.name };
}

async function explicitRange(hg: Hg, revisions: string[]): Promise<Range> {
  if (revisions.length > 2) {
    throw new Error(`Give one revision or two, not ${revisions.length}: ${revisions.join(" ")}`);
  }
  const [only = ""] = revisions;
  const [from, to] = revisions.length === 2 ? revisions : (splitRange(only) ?? []);
  if (from === undefined || to === undefined) return rangeOfRevset(hg, only);

  const [start, tip] = await Promise.all([commitId(hg, from), commitId(hg, to)]);
  const fork = await newest(hg, `ancestor(${start}, ${tip})`);
  // A backward range is a revert, so it starts exactly at `start`. Any other starts at the common ancestor,
  // if there is one, so that it has only the changes on the tip's side.
  return { base: fork === tip || fork === NULL_NODE ? start : fork, tip };
}

/** Splits "A::B" or "A..B" into A and B. Undefined for anything else, such as "max(A::B)". */
function splitRange(typed: string): string[] | undefined {
  const ends = /^(.+?)(?:::|\.\.)(.+)$/.exec(typed)?.slice(1);
  return ends?.every((end) => end.split("(").length === end.split(")").length) ? ends : undefined;
}

/** The range for a revset of one commit, or of consecutive commits such as `draft()`. */
async function rangeOfRevset(hg: Hg, revset: string): Promise<Range> {
  const nodes = await commitIds(hg, revset);
  const line = await hg.log<{ node: string; parent: string }>(
    `sort(${nodes.join("+")})`,
    {
      node: "node",
      parent: "p1node",
    },
    { hidden: true },
  );
  const [first, last] = [line[0], line.at(-1)];
  if (!first || !last || line.slice(1).some(({ parent }, index) => parent !== line[index]?.node)) {
    throw new Error(`"${revset}" is not one unbroken line of commits.`);
  }
  return { base: first.parent, tip: last.node, commitId: line.length === 1 ? last.node : undefined };
}

/** The newest ancestor of `node` that upstream has. Undefined if upstream has `node` itself. */
async function pushedAncestor(hg: Hg, node: string, upstream?: Upstream): Promise<string | undefined> {
  if (!upstream || node === NULL_NODE) return undefined;
  const pushed = await newest(hg, `::${node} - ${upstream.unpushed}`);
  return pushed === node ? undefined : pushed;
}
