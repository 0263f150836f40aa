import type { Diff, Draft, Form, ReviewBoardServer, ReviewRequest } from "../../api/index.ts";
import { LEFT_OUT_KEY } from "../../domain/patch/leftOut.ts";
import { LOSSES_KEY, type LossRecord } from "../../domain/patch/losses.ts";
import { toByteString } from "../../domain/patch/sections.ts";
import { formatSize } from "../../domain/text/size.ts";
import { uploadBinaryFiles } from "./binaryFiles.ts";
import type { Change, CommitDiff } from "./change.ts";
import { asFile, diffForm } from "./checkChange.ts";
import { askDirectory } from "./directory.ts";
import { draftForm } from "./fields.ts";
import { tryOnServer } from "./givenPatch.ts";
import { draftOf, type Post, type Target } from "./post.ts";

const BINARY_MARK = /^(?:Binary files? |GIT binary patch|Cannot display: )/m;

/** What the steps so far have made on the server. */
export interface Made {
  request?: ReviewRequest;
  draft?: Draft;
  diff?: Diff;
  warnings: string[];
}

export interface Step {
  label: string;
  /** True for the step that looks up new reviewers. */
  isLookUp?: boolean;
  run(made: Made): Promise<void>;
}

export function stepsFor(
  server: ReviewBoardServer,
  post: Post,
  validationInfo: string[],
  losses?: LossRecord,
): Step[] {
  const { change, target } = post;
  const diffs = change?.commits ?? (change ? [change] : []);
  const hasBinaryFiles = diffs.some(({ diff }) => BINARY_MARK.test(toByteString(diff)));
  const leftOut = change?.leftOutRecord;
  const recordsForm = {
    "extra_data:json": (losses || leftOut) && { [LOSSES_KEY]: losses, [LEFT_OUT_KEY]: leftOut },
  };

  const open: Step = {
    label: target
      ? `Open a draft of review request #${target.id}`
      : `Create a review request in ${post.repository.name}`,
    async run(made) {
      made.request = target ?? (await server.at("review_requests").create(requestForm(post)).save());
      made.draft = await draftOf(server, made.request).create().save();
    },
  };
  const binaryFiles: Step = {
    label: "Upload the binary files",
    async run(made) {
      made.warnings.push(...(await uploadBinaryFiles(server, post, madeEarlier(made.diff))));
    },
  };
  const finish: Step = {
    label: { notify: "Publish", quietly: "Publish without e-mail", draft: "Save the draft" }[
      post.publish ?? "draft"
    ],
    async run(made) {
      await draftOf(server, madeEarlier(made.request)).update(finalForm(post));
    },
  };
  const uploadSteps = change?.commits ? historySteps : squashedSteps;
  const uploads = change ? uploadSteps(server, change, recordsForm, validationInfo) : [];
  return [open, ...uploads, ...(hasBinaryFiles ? [binaryFiles] : []), finish];
}

/** Looks up new reviewers using the draft of `request`, or else the draft that an earlier step opened. */
export function directoryStep(server: ReviewBoardServer, names: string[], request: Target | undefined): Step {
  return {
    label: `Look up ${names.join(", ")} in the server's directory`,
    isLookUp: true,
    run: (made) =>
      askDirectory(server, request ?? madeEarlier(made.request), names, {
        hasDraft: !request || Boolean(request.draft?.length),
      }),
  };
}

export function trialStep(server: ReviewBoardServer, paths: string[]): Step {
  return {
    label: "Check that the server can apply the patch",
    async run(made) {
      made.warnings.push(...(await tryOnServer(server, madeEarlier(made.diff), paths)));
    },
  };
}

function madeEarlier<T>(thing: T | undefined): T {
  if (thing === undefined) throw new Error("The server did not offer what the next step needs.");
  return thing;
}

function createDiff(server: ReviewBoardServer, made: Made, form: Form): Promise<Diff> {
  return server.link(madeEarlier(made.draft).links.draft_diffs).create().save(form);
}

function sizes({ diff, parentDiff }: Change): string {
  return `(${formatSize(diff.length)})${parentDiff ? ` and its parent diff (${formatSize(parentDiff.length)})` : ""}`;
}

function squashedSteps(server: ReviewBoardServer, change: Change, recordsForm: Form): Step[] {
  const run = async (made: Made): Promise<void> => {
    made.diff = await createDiff(server, made, { ...diffForm(change), ...recordsForm });
  };
  return [{ label: `Upload the diff ${sizes(change)}`, run }];
}

function historySteps(
  server: ReviewBoardServer,
  change: Change,
  recordsForm: Form,
  validationInfo: string[],
): Step[] {
  const parent_diff = asFile(change.parentDiff, "parent_diff");
  const commitSteps = (change.commits ?? []).map(
    (commit, index): Step => ({
      label: `Upload commit ${commit.id.slice(0, 8)} (${formatSize(commit.diff.length)}): ${commit.message.split("\n")[0]}`,
      async run(made) {
        made.diff ??= await createDiff(server, made, { base_commit_id: change.baseCommitId });
        const form = { ...commitForm(commit), parent_diff, validation_info: validationInfo[index - 1] };
        await server.link(madeEarlier(made.diff.links.draft_commits)).create().save(form);
      },
    }),
  );
  const wholeDiff: Step = {
    label: `Upload the whole diff ${sizes(change)}`,
    async run(made) {
      await server.link(madeEarlier(made.diff).links.self).update({
        finalize_commit_series: true,
        cumulative_diff: asFile(change.diff, "cumulative_diff"),
        parent_diff,
        validation_info: validationInfo.at(-1),
        ...recordsForm,
      });
    },
  };
  return [...commitSteps, wholeDiff];
}

function commitForm({ id, parentId, message, author, committer, diff }: CommitDiff): Form {
  return {
    commit_id: id,
    parent_id: parentId,
    commit_message: message || "(no message)",
    author_name: author.name,
    author_email: author.email,
    author_date: author.date,
    committer_name: (committer ?? author).name,
    committer_email: (committer ?? author).email,
    committer_date: (committer ?? author).date,
    diff: asFile(diff, "diff"),
  };
}

/** Records the local branch as rbt does, so that `rbt status` shows it. */
function sourceForm({ source, change }: Post): Form {
  const note = source?.bookmark
    ? { local_bookmark: source.bookmark }
    : source?.branch && { local_branch: source.branch };
  return {
    "extra_data:json": note || change?.extraData ? { ...(note || {}), ...change?.extraData } : undefined,
  };
}

function requestForm(post: Post): Form {
  return {
    repository: post.repository.id,
    submit_as: post.submitAs,
    changenum: post.change?.changeNumber,
    commit_id: post.change?.changeNumber ? undefined : post.change?.commitId,
    create_with_history: post.change?.commits ? true : undefined,
    ...sourceForm(post),
  };
}

/**
 * The form of the last step. As in rbt, the fields are saved after the diff, so that named reviewers replace
 * the default ones.
 */
function finalForm(post: Post): Form {
  const { fields, change, target, publish } = post;
  // The server keeps a change number as the commit ID, which must stay.
  const setsCommit = target && fields && change && !change.commits && !change.changeNumber;
  return {
    ...(fields && draftForm(fields)),
    ...(target && sourceForm(post)),
    commit_id: setsCommit ? (change.commitId ?? "") : undefined,
    public: publish !== undefined,
    trivial: publish === "quietly" || undefined,
  };
}
