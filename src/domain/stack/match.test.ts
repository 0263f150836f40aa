import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { type Candidate, type LocalCommit, matchCommits, originalOf } from "./match.ts";

/** The commit `name`, with every trait its own. */
function commit(name: string | number, traits: Partial<LocalCommit> = {}): LocalCommit {
  const own = { commit: `id ${name}`, subject: `subject ${name}`, authored: `date ${name}` };
  return { ...own, change: `change ${name}`, files: ["shared"], stamps: [], ...traits };
}

/** The request that was posted for `commit(id)`. */
function request(id: number, fields: Partial<Candidate> = {}): Candidate {
  return { ...commit(id), id, url: `/r/${id}/`, isOpen: true, stack: "one", origin: "here", ...fields };
}

const matched = (commits: LocalCommit[], candidates: Candidate[]) =>
  matchCommits(commits, candidates).requests.map((each) => each?.id);

const rebased = { commit: "new" };
const amended = { ...rebased, change: "new" };

describe("a commit finds its request", () => {
  it.each<[string, Partial<LocalCommit>]>([
    ["untouched", {}],
    ["rebased", rebased],
    ["amended", amended],
    ["reworded", { ...rebased, subject: "new" }],
    ["amended and reworded", { ...amended, subject: "new" }],
    ["amended with a new date", { ...amended, authored: "new" }],
    ["reworded with a new date", { ...rebased, subject: "new", authored: "new" }],
    ["made again, with a stamp", { ...commit("other"), stamps: ["/r/1/"] }],
  ])("when it is %s", (_, traits) => {
    expect(matched([commit(1, traits)], [request(2), request(1)])).toEqual([1]);
  });

  it("on a renamed branch", () => {
    expect(matched([commit(1, amended)], [request(1, { origin: "gone" })])).toEqual([1]);
  });

  it("that another branch posted last, if the two share the stack", () => {
    const commits = [commit(1, amended), commit(2, { commit: "newer" })];
    expect(matched(commits, [request(1, { origin: "elsewhere" }), request(2)])).toEqual([1, 2]);
  });

  it("among commits with the same subject, made in the same second", () => {
    const same = { subject: "Fix", authored: "noon" };
    const commits = [commit(2, { ...same, ...amended }), commit(1, { ...same, commit: "newer" })];
    expect(matched(commits, [request(1, same), request(2, same)])).toEqual([2, 1]);
  });

  it("when the request is completed", () => {
    expect(matched([commit(1, rebased)], [request(1, { isOpen: false })])).toEqual([1]);
  });
});

describe("a commit leaves alone", () => {
  it("the request of the commit that it was cherry-picked from", () => {
    const original = request(1, { origin: "elsewhere" });
    expect(matched([commit(1, rebased)], [original])).toEqual([undefined]);
    expect(originalOf(commit(1, rebased), [request(2), original])).toBe(original);
  });

  it("a completed request that its message names", () => {
    const completed = request(1, { isOpen: false, origin: "gone" });
    expect(matched([commit(1, { ...rebased, stamps: ["/r/1/"] })], [completed])).toEqual([undefined]);
  });

  it.each<[string, Partial<Candidate>]>([
    ["in other files", { files: ["other"] }],
    ["of a deleted branch", { origin: "gone" }],
    ["that is completed", { isOpen: false }],
  ])("a request with the same subject %s", (_, fields) => {
    expect(matched([commit(9, { subject: "subject 1" })], [request(1, fields)])).toEqual([undefined]);
  });
});

it("does not guess between equally likely requests", () => {
  const same = { subject: "Fix", authored: "noon" };
  const candidates = [request(1, same), request(2, same)];
  expect(matchCommits([commit(8, same), commit(9, same)], candidates)).toEqual({
    requests: [undefined, undefined],
    unsure: [0, 1].map((index) => ({ index, candidates })),
  });
});

describe("for any history", () => {
  const settings = { seed: 23, numRuns: 300 };
  const TRAITS = ["subject", "authored", "change"] as const;

  it("a stack that is reordered, edited, cut and added to keeps its requests", () => {
    const edit = fc.record({
      place: fc.nat(),
      isNew: fc.boolean(),
      isDropped: fc.boolean(),
      lost: fc.subarray([...TRAITS], { maxLength: 2 }),
    });
    fc.assert(
      fc.property(fc.array(edit, { maxLength: 12 }), (edits) => {
        const numbered = edits.map((each, id) => ({ ...each, id }));
        const candidates = numbered.filter(({ isNew }) => !isNew).map(({ id }) => request(id));
        const kept = numbered.filter(({ isDropped }) => !isDropped).sort((a, b) => a.place - b.place);
        const commits = kept.map(({ id, lost }) =>
          commit(id, Object.fromEntries(["commit", ...lost].map((trait) => [trait, `edited ${id}`]))),
        );
        expect(matched(commits, candidates)).toEqual(kept.map(({ id, isNew }) => (isNew ? undefined : id)));
      }),
      settings,
    );
  });

  it("no request is taken twice, and the order of commits and requests decides nothing", () => {
    const few = fc.constantFrom("a", "b", "c");
    const traits = { subject: few, authored: few, change: few, files: fc.subarray(["x", "y"]) };
    const origin = fc.constantFrom<Candidate["origin"]>("here", "gone", "elsewhere");
    const posted = fc.record({ ...traits, origin, stack: few, isOpen: fc.boolean() });
    fc.assert(
      fc.property(
        fc.array(fc.record(traits), { maxLength: 6 }),
        fc.array(posted, { maxLength: 6 }),
        (ours, theirs) => {
          const commits = ours.map((each, index) => commit(`local ${index}`, each));
          const candidates = theirs.map((each, id) => request(id, each));
          const ids = matched(commits, candidates);
          const taken = ids.filter((id) => id !== undefined);
          expect(new Set(taken).size).toBe(taken.length);
          expect(matched(commits.toReversed(), candidates.toReversed()).reverse()).toEqual(ids);
        },
      ),
      settings,
    );
  });
});
