/** The bridge's operations for landing. They let the page call the methods of `Lander`. */
import type { Change, Lander, LandJob, NewCommit, ServerPatch } from "../../../workflows/land/lander.ts";
import type { LandSettings } from "../../../workflows/land/options.ts";
import { canLand, openLander } from "../../vcs/landers.ts";
import type { Input, Intent, IntentContext } from "../intent.ts";

let lastQueuedCall: Promise<unknown> = Promise.resolve();

async function landerIn({ workTree }: IntentContext): Promise<Lander> {
  return openLander(await workTree.describe());
}

/** Queues calls to the lander. The page starts a dry run at each change of an option, and they must not overlap. */
function inTurn<Result>(context: IntentContext, use: (lander: Lander) => Promise<Result>): Promise<Result> {
  const turn = lastQueuedCall.then(async () => use(await landerIn(context)));
  lastQueuedCall = turn.catch(() => {});
  return turn;
}

export function patchIn(input: Input): ServerPatch {
  const binaries = input
    .objects("binaries")
    .map((file) => ({ path: file.text("path"), content: file.bytes("content") }));
  return { diff: input.bytes("diff"), binaries };
}

export function personIn(input: Input, role: "author" | "committer"): NewCommit["author"] {
  if (!input.has(role)) return undefined;
  const person = input.object(role);
  const date = person.has("date") ? person.text("date") : undefined;
  return { name: person.text("name"), email: person.text("email"), date };
}

export function commitIn(input: Input): NewCommit {
  return { message: input.text("message"), author: personIn(input, "author") };
}

function changeIn(input: Input): Change {
  const kind = input.text("kind");
  const change = {
    requestId: input.integer("requestId"),
    requestUrl: input.name("requestUrl"),
    reviewed: patchIn(input.object("reviewed")),
  };
  if (kind === "patch") {
    const commits = input.objects("commits").map((commit) => ({
      ...commitIn(commit),
      patch: commit.has("patch") ? patchIn(commit.object("patch")) : undefined,
    }));
    return { ...change, kind, commits };
  }
  if (kind !== "merge" && kind !== "squash") throw new Error('"kind" must be patch, merge or squash.');
  const postedTip = input.has("postedTip") ? input.text("postedTip") : undefined;
  const commit = commitIn(input.object("commit"));
  const leftOut = {
    patterns: input.object("leftOut").texts("patterns"),
    paths: input.object("leftOut").texts("paths"),
  };
  return {
    ...change,
    kind,
    branch: input.name("branch"),
    tip: input.name("tip"),
    postedTip,
    leftOut,
    commit,
  };
}

function jobIn(input: Input, dryRun: boolean): LandJob {
  return {
    destination: input.name("destination"),
    changes: input.objects("changes").map(changeIn),
    push: input.flag("push"),
    allowUnreviewed: input.flag("allowUnreviewed"),
    dryRun,
  };
}

export const intents: Record<string, Intent> = {
  landSettings: {
    /** Null if Slipway cannot land with this version control system. */
    async run(_, { workTree, settings }): Promise<LandSettings | null> {
      if (!canLand(await workTree.describe())) return null;
      return {
        destination: settings.text("LAND_DEST_BRANCH"),
        squash: settings.boolean("LAND_SQUASH"),
        push: settings.boolean("LAND_PUSH"),
        close: settings.boolean("LAND_CLOSE"),
        deleteBranch: settings.boolean("LAND_DELETE_BRANCH"),
        repository: settings.text("REPOSITORY"),
        excludePatterns: settings.list("EXCLUDE_PATTERNS") ?? [],
      };
    },
  },
  surveyLanding: {
    run(input, context) {
      const route = {
        destination: input.name("destination"),
        source: input.optionalName("source"),
        push: input.flag("push"),
      };
      return inTurn(context, (lander) => lander.survey(route));
    },
  },
  dryRunLanding: { run: (input, context) => inTurn(context, (lander) => lander.land(jobIn(input, true))) },
  land: {
    changes: true,
    run: (input, context) =>
      inTurn(context, (lander) => lander.land(jobIn(input, false), { onProgress: context.progress })),
  },
  push: {
    changes: true,
    run: async (input, context) => (await landerIn(context)).push(input.name("destination")),
  },
  deleteBranch: {
    changes: true,
    run: async (input, context) =>
      (await landerIn(context)).deleteBranch({ name: input.name("name"), tip: input.name("tip") }),
  },
};
