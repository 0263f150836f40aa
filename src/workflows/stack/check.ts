// Checks every request of a stack with the server before any is changed, and lists the steps of each.

import { ApiError, type ReviewBoardServer } from "../../api/index.ts";
import { FINGERPRINT_KEY } from "../../domain/stack/fingerprint.ts";
import { explainError } from "../explainError.ts";
import { mapInBatches } from "../land/download.ts";
import { type PostPlan, planPost } from "../post/plan.ts";
import type { Post } from "../post/post.ts";
import type { Step } from "../post/steps.ts";
import { needsPost, type StackEntry, type StackPlan } from "./plan.ts";
import { describeCommit } from "./readStack.ts";

/** The server's error code for publishing a draft that has nothing new. */
const NOTHING_TO_PUBLISH = 211;

/** What all the posts of a stack have in common. */
export type Poster = Pick<Post, "repository" | "username" | "submitAs" | "readFile">;

export interface CheckedStack extends StackPlan {
  /** The post of each entry, if it needs one. */
  posts: (PostPlan | undefined)[];
}

export async function checkStack(
  server: ReviewBoardServer,
  plan: StackPlan,
  poster: Poster,
): Promise<CheckedStack> {
  const results = await mapInBatches(plan.entries, (entry) =>
    needsPost(entry)
      ? planEntry(server, entry, { ...poster, publish: plan.publish }).catch(explainError)
      : Promise.resolve(undefined),
  );
  // The same mistake, such as an unknown reviewer, is often in every request. Name it once.
  const problems = [...new Set(results.filter((result) => typeof result === "string"))].map((problem) => {
    const [first, ...others] = plan.entries.filter((_, index) => results[index] === problem);
    return first && others.length === 0 ? `Commit ${describeCommit(first.commit)}: ${problem}` : problem;
  });
  if (problems.length > 0) throw new Error([...problems, "Nothing was posted."].join("\n"));

  const posts = results.map((result) => (typeof result === "string" ? undefined : result));
  const warnings = new Set([...plan.warnings, ...posts.flatMap((post) => post?.warnings ?? [])]);
  return { ...plan, posts, warnings: [...warnings] };
}

async function planEntry(
  server: ReviewBoardServer,
  { commit, target, isUploaded, fields, dependsOn }: StackEntry,
  shared: Poster & Pick<Post, "publish">,
): Promise<PostPlan> {
  const plan = await planPost(server, {
    ...shared,
    target,
    change: isUploaded ? undefined : commit.change,
    fields: { ...fields, dependsOn: dependsOn && [...dependsOn.ids] },
    isInStack: true,
  });
  // This follows the binary files, so that only a whole upload has a fingerprint.
  const markDiff: Step = {
    label: "Record which change the diff is",
    async run({ diff }) {
      const form = { "extra_data:json": { [FINGERPRINT_KEY]: commit.fingerprint } };
      if (diff) await server.link(diff.links.self).update(form);
    },
  };
  const finish = plan.steps.slice(-1).map(allowingEmptyDraft);
  return { ...plan, steps: [...plan.steps.slice(0, -1), ...(isUploaded ? [] : [markDiff]), ...finish] };
}

/** A draft with nothing new in it must not stop the requests above it. */
function allowingEmptyDraft({ label, run }: Step): Step {
  return {
    label,
    run: (made) =>
      run(made).catch((error) => {
        if (!(error instanceof ApiError && error.code === NOTHING_TO_PUBLISH)) throw error;
      }),
  };
}
