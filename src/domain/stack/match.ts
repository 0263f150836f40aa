// Decides which review request each commit of a stack belongs to. Amending and rebasing give a commit a new
// ID, so it is known by what they leave alone.

import type { Traits } from "./record.ts";

export interface LocalCommit extends Traits {
  /** The addresses in its "Reviewed at" lines. */
  stamps: string[];
}

/** A request that a commit may belong to. A trait that is not known is empty. */
export interface Candidate extends Traits {
  id: number;
  url: string;
  isOpen: boolean;
  stack?: string;
  /**
   * The branch that it was posted from: this one, one that no longer exists and so may have been renamed, or
   * another. A cherry-pick to another branch keeps every trait, yet needs a request of its own.
   */
  origin: "here" | "gone" | "elsewhere";
}

export interface Matching {
  /** The request of each commit, in the commits' order. */
  requests: (Candidate | undefined)[];
  /** Commits, by index, for which the evidence is as good for another pairing. */
  unsure: { index: number; candidates: Candidate[] }[];
}

interface Pair {
  index: number;
  candidate: Candidate;
}

/** `isInStack` says that another commit was matched to a request of the candidate's stack. */
type Rule = (commit: LocalCommit, candidate: Candidate, isInStack: boolean) => boolean;
type Trait = "subject" | "authored" | "change";

const agree = (commit: Traits, candidate: Traits, traits: Trait[]): boolean =>
  traits.every((trait) => commit[trait] !== "" && commit[trait] === candidate[trait]);

const shareFile = (commit: Traits, candidate: Traits): boolean =>
  commit.files.some((file) => candidate.files.includes(file));

/** Several traits together are enough, unless the request belongs to another branch. */
const several =
  (...traits: Trait[]): Rule =>
  (commit, candidate, isInStack) =>
    agree(commit, candidate, traits) &&
    (candidate.isOpen
      ? isInStack || candidate.origin !== "elsewhere"
      : traits.includes("authored") && (isInStack || candidate.origin === "here"));

/** One trait can agree by chance, as "Fix a typo" does, so it also takes a file in common and the same origin. */
const single =
  (trait: Trait): Rule =>
  (commit, candidate, isInStack) =>
    candidate.isOpen &&
    agree(commit, candidate, [trait]) &&
    shareFile(commit, candidate) &&
    (isInStack || candidate.origin === "here");

/** The strongest evidence first. */
const RULES: Rule[] = [
  (commit, candidate) => commit.commit === candidate.commit,
  // A landed commit keeps its stamp, and so does a backport of it.
  (commit, candidate) => candidate.isOpen && commit.stamps.includes(candidate.url),
  several("subject", "authored", "change"),
  several("subject", "change"),
  several("authored", "change"),
  several("subject", "authored"),
  single("change"),
  single("subject"),
  (commit, candidate, isInStack) => isInStack && candidate.isOpen && agree(commit, candidate, ["subject"]),
  single("authored"),
];

/** Pairs commits with requests, each at most once. It never chooses between pairs that are equally likely. */
export function matchCommits(commits: LocalCommit[], candidates: Candidate[]): Matching {
  const requests: Matching["requests"] = commits.map(() => undefined);
  for (;;) {
    const stacks = new Set(requests.flatMap((request) => request?.stack ?? []));
    const free = candidates.filter((candidate) => !requests.includes(candidate));
    const pairsBy = (rule: Rule): Pair[] =>
      commits.flatMap((commit, index) =>
        (requests[index] ? [] : free)
          .filter((candidate) => rule(commit, candidate, stacks.has(candidate.stack ?? "")))
          .map((candidate) => ({ index, candidate })),
      );

    const { sure, contested } = firstSurePairs(RULES.map(pairsBy));
    // A new pair may bring its stack's other requests within reach of a stronger rule, so start again.
    for (const { index, candidate } of sure) requests[index] = candidate;
    if (sure.length > 0) continue;
    const unsure = commits.map((_, index) => ({
      index,
      candidates: free.filter((each) => contested.some((it) => it.index === index && it.candidate === each)),
    }));
    return { requests, unsure: unsure.filter(({ candidates }) => candidates.length > 0) };
  }
}

/** The pairs without a rival under the strongest rule that has any, and the pairs that had one. */
function firstSurePairs(pairsByRule: Pair[][]): { sure: Pair[]; contested: Pair[] } {
  const overlap = (one: Pair, other: Pair): boolean =>
    one.index === other.index || one.candidate === other.candidate;
  const contested: Pair[] = [];
  for (const found of pairsByRule) {
    // A weaker rule may settle a tie, but may not bring in a pair that competes with the tied ones.
    const pairs = found.filter((pair) => {
      const rivals = contested.filter((other) => overlap(pair, other));
      return (
        rivals.length === 0 ||
        rivals.some((other) => other.index === pair.index && other.candidate === pair.candidate)
      );
    });
    const sure = pairs.filter((pair) => !pairs.some((other) => other !== pair && overlap(pair, other)));
    if (sure.length > 0) return { sure, contested };
    contested.push(...pairs);
  }
  return { sure: [], contested };
}

/** An open request of another branch that the commit seems to be a copy of. */
export function originalOf(commit: LocalCommit, candidates: Candidate[]): Candidate | undefined {
  return candidates.find(
    (each) => each.isOpen && each.origin === "elsewhere" && agree(commit, each, ["subject", "authored"]),
  );
}
