import fc from "fast-check";
import { expect, it } from "vitest";
import { followMessage, textsOf } from "../../domain/stack/followMessage.ts";
import { planStack, type StackChoices } from "./plan.ts";
import type { FoundCommit, Survey } from "./survey.ts";

const links = (names: (string | number)[]) => names.map((name) => ({ href: `http://rb/api/any/${name}/` }));
const MESSAGE = "Oil the gate";

/** A commit that has no request yet. */
const fresh = (): FoundCommit =>
  ({ commit: { message: MESSAGE, traits: {} }, isUploaded: false }) as unknown as FoundCommit;

/** An unchanged commit whose request was posted on `below`, and to which the user added `own` dependencies. */
function posted(id: number, below: number, own: number[] = []): FoundCommit {
  const texts = textsOf(MESSAGE);
  const target = {
    ...{ id, status: "pending", summary: MESSAGE, description: MESSAGE, testing_done: "", bugs_closed: [] },
    ...{ branch: "", target_people: links(["bob"]), target_groups: links(["Core"]) },
    depends_on: links([...own, ...(below ? [below] : [])]),
  };
  const record = { below, message: followMessage(texts, texts, undefined).posted };
  return { ...fresh(), target, record, isUploaded: true } as unknown as FoundCommit;
}

function plan(commits: FoundCommit[], found: Partial<Survey> = {}, choices: Partial<StackChoices> = {}) {
  const survey = { local: { warnings: [] }, commits, dropped: [], landed: [], warnings: [], ...found };
  return planStack(survey as Survey, { textType: "plain", ...choices }).entries;
}

it("any reordering ends as one chain, keeps the user's own dependencies, and touches only what moved", () => {
  const OWN = 99;
  fc.assert(
    fc.property(fc.shuffledSubarray([1, 2, 3, 4, 5, 6], { minLength: 1 }), (order) => {
      // The requests that are left out were discarded, so only the records know that they were in the stack.
      const entries = plan(order.map((id) => posted(id, id - 1, [OWN])));
      for (const [index, { dependsOn, action }] of entries.entries()) {
        const below = order[index - 1] ?? 0;
        const hasMoved = below !== (order[index] ?? 0) - 1;
        expect(action).toBe(hasMoved ? "update" : "keep");
        expect(dependsOn?.ids).toEqual(hasMoved ? [OWN, below].filter(Boolean).map(String) : undefined);
      }
    }),
    { seed: 23 },
  );
});

it("the bottom request stays on a landed one until another takes its place", () => {
  expect(plan([posted(2, 1)], { landed: [1] })[0]?.action).toBe("keep");
  expect(plan([fresh(), posted(2, 1)], { landed: [1] })[1]?.dependsOn).toEqual({
    ids: [],
    andPrevious: true,
  });
});

it("only the bottom request gets the given dependencies and the request under the range", () => {
  const entries = plan([fresh(), fresh()], { beneath: 7 }, { fields: { dependsOn: ["8"] } });
  expect(entries.map(({ dependsOn }) => dependsOn?.ids)).toEqual([["8", "7"], []]);
});

it("a new request gets the named reviewers, or the settings', or its neighbour's", () => {
  const reviewers = (choices: Partial<StackChoices>) =>
    plan([fresh(), posted(1, 0)], {}, choices).map(({ fields }) => [fields.people, fields.groups].join(";"));
  expect(reviewers({})).toEqual(["bob;Core", ";"]);
  expect(reviewers({ defaults: { people: ["cy"] } })).toEqual(["cy;", ";"]);
  expect(reviewers({ fields: { people: ["di"], groups: ["core"] } })).toEqual(["di;core", "di;"]);
});
