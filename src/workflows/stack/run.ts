import type { Form, ReviewBoardServer } from "../../api/index.ts";
import { STACK_KEY, type StackRecord } from "../../domain/stack/record.ts";
import { explainError } from "../explainError.ts";
import type { PostPlan } from "../post/plan.ts";
import { runPost } from "../post/run.ts";
import type { Step } from "../post/steps.ts";
import type { CheckedStack } from "./check.ts";
import type { StackEntry } from "./plan.ts";
import { describeCommit } from "./readStack.ts";

export interface PostedEntry extends StackEntry {
  id: number;
  url: string;
}

export interface StackOutcome {
  /** The entries that are done, from the bottom. */
  done: PostedEntry[];
  warnings: string[];
  /** Why the others are not. Posting again carries on from there. */
  problem?: string;
}

export interface StackControl {
  signal?: AbortSignal;
  /** Called as each step begins, with the index of its entry. */
  onStep?: (index: number, label: string) => void;
}

/**
 * Posts from the bottom up, so that each request's dependency exists and a reorder never makes a circle. A
 * post that fails is undone, and those below it stay.
 */
export async function runStack(
  server: ReviewBoardServer,
  stack: CheckedStack,
  { signal, onStep }: StackControl = {},
): Promise<StackOutcome> {
  await lookUpReviewers(stack);
  const outcome: StackOutcome = { done: [], warnings: [] };
  for (const [index, entry] of stack.entries.entries()) {
    const below = outcome.done.at(-1)?.id ?? stack.beneath;
    // With nothing below, remember the old dependency if it stays, to remove it when something takes its place.
    const record = { ...entry.newRecord, below: below ?? keptBelow(entry) };
    const checked = stack.posts[index];
    try {
      signal?.throwIfAborted();
      const plan = checked && completePlan(server, checked, entry, record);
      const report = (step: number): void => onStep?.(index, plan?.steps[step]?.label ?? "");
      const posted = plan && (await runPost(server, plan, { signal, onStep: report }));
      const { id = 0, absolute_url: url = "" } = entry.target ?? {};
      outcome.done.push({ ...entry, id: posted?.id ?? id, url: posted?.url ?? url });
      outcome.warnings.push(...(posted?.warnings ?? []));
      // Last, since the record says that the request has this message.
      if (entry.target && entry.action !== "landed" && !isSameRecord(record, entry.record))
        await storeRecord(server, id, record);
    } catch (error) {
      const problem = [
        `Stopped at commit ${describeCommit(entry.commit)}: ${explainError(error)}`,
        `${index > 0 ? "The commits below it are posted. " : ""}Post the stack again to carry on.`,
      ];
      return { ...outcome, problem: problem.join("\n") };
    }
  }
  for (const { id, record } of stack.dropped) {
    if (!record || record.dropped) continue;
    await storeRecord(server, id, { ...record, dropped: true }).catch((error) => {
      outcome.warnings.push(`#${id} could not be marked as dropped. ${explainError(error)}`);
    });
  }
  return outcome;
}

function keptBelow({ record, dependsOn }: StackEntry): number {
  return record && (!dependsOn || dependsOn.ids.includes(String(record.below))) ? record.below : 0;
}

/** A look-up may open and delete a draft of any request, so it must come before the drafts of this post. */
async function lookUpReviewers({ posts }: CheckedStack): Promise<void> {
  const lookUps = new Map(
    posts
      .flatMap((post) => (post?.steps[0]?.isLookUp ? [post.steps[0]] : []))
      .map((step) => [step.label, step]),
  );
  for (const step of lookUps.values()) await step.run({ warnings: [] });
}

/** Adds what was not known when the plan was checked: the ID of a new request below this one. */
function completePlan(
  server: ReviewBoardServer,
  plan: PostPlan,
  entry: StackEntry,
  record: StackRecord,
): PostPlan {
  // The last step reads the fields when it runs.
  if (entry.dependsOn?.andPrevious) plan.post.fields?.dependsOn?.push(String(record.below));
  const steps = plan.steps.slice(plan.steps[0]?.isLookUp ? 1 : 0);
  // A new request gets its record at once, so that the next post finds it if this one is cut short.
  const mark: Step = {
    label: "Record the request's commit",
    async run({ request }) {
      if (request) await storeRecord(server, request.id, record);
    },
  };
  return { ...plan, steps: entry.target ? steps : steps.toSpliced(1, 0, mark) };
}

function isSameRecord(record: StackRecord, stored: StackRecord | undefined): boolean {
  return Object.entries(record).every(
    ([key, value]) => JSON.stringify(value) === JSON.stringify(stored?.[key as keyof StackRecord]),
  );
}

/** This writes to the request and not to its draft, so it needs no publishing and sends no e-mail. */
async function storeRecord(server: ReviewBoardServer, id: number, record: StackRecord): Promise<void> {
  // A request that joins a stack no longer stands for its whole branch, which Land would otherwise offer.
  const form: Form = { "extra_data:json": { [STACK_KEY]: record, local_branch: null, local_bookmark: null } };
  await server.at("review_request", { review_request_id: id }).update(form);
}
