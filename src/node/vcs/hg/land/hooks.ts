import { configArgs, type Hg, NULL_NODE, type Setting } from "../hg.ts";

const BEFORE_COMMIT = /^hooks\.(?:pre-merge|preupdate|pre-commit|precommit|pretxncommit)(?:\.|$)/;
const AFTER_COMMIT = /^hooks\.(?:post-)?commit(?:\.|$)/;
const TRANSACTION = /^hooks\.(?:pre)?txn(?:open|close|abort)/;

/** The user's hooks, by the step of a landing in which `hg merge` and `hg commit` would run them. */
export interface Hooks {
  all: Setting[];
  /** These can refuse a merge or a commit, so they run in the temporary clone. */
  inTempClone: Setting[];
  /** These run in the real repository, as it takes the commits in. */
  transaction: Setting[];
  /** These announce a commit or even push it, so they run in the real repository once it is there. */
  afterLanding: Setting[];
}

export function readHooks(settings: Setting[]): Hooks {
  // An extension's own hooks come from no file, and it does not work without them.
  const all = settings.filter(
    ({ name, value, source }) =>
      /^hooks\.(?!priority\.|tonative\.)[^:]+$/.test(name) && value !== "" && /:\d+$/.test(source),
  );
  // Only a real commit can give a Python hook its arguments.
  const afterLanding = all.filter(
    ({ name, value }) => AFTER_COMMIT.test(name) && !value.startsWith("python:"),
  );
  const commitHooks = all.filter(({ name }) => BEFORE_COMMIT.test(name) || AFTER_COMMIT.test(name));
  return {
    all,
    inTempClone: commitHooks.filter((hook) => !afterLanding.includes(hook)),
    transaction: all.filter(({ name }) => TRANSACTION.test(name)),
    afterLanding,
  };
}

/** Runs the hooks that follow a commit. As in Mercurial, their failures undo nothing, so this gives warnings. */
export async function runHooksAfterLanding(hg: Hg, hooks: Hooks, commits: string[]): Promise<string[]> {
  if (hooks.afterLanding.length === 0 || commits.length === 0) return [];
  // No command only runs hooks, so they are attached to one that does nothing.
  const attached = hooks.afterLanding.map(
    ({ name, value }) => `${name.replace(".", ".post-root.")}=${value}`,
  );
  const fields = { HG_NODE: "node", HG_PARENT1: "p1node", HG_PARENT2: `sub('${NULL_NODE}', '', p2node)` };
  const warnings: string[] = [];
  for (const env of await hg.log<typeof fields>(commits.join("+"), fields)) {
    const { stderr } = await hg.run(["root", ...configArgs(attached)], { env, okCodes: "any" });
    if (stderr.includes("post-root.")) warnings.push(stderr.replaceAll("post-root.", "").trim());
  }
  return warnings;
}
