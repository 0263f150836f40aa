import { configArgs, type Hg, NULL_NODE, type Setting } from "../hg.ts";

const BEFORE_COMMIT = /^hooks\.(?:pre-merge|preupdate|pre-commit|precommit|pretxncommit)(?:\.|$)/;
const AFTER_COMMIT = /^hooks\.(?:post-)?commit(?:\.|$)/;
const TRANSACTION = /^hooks\.(?:pre)?txn(?:open|close|abort)/;

/** The user's hooks, grouped by when and where a landing runs them. */
export interface Hooks {
  all: Setting[];
  /** These can refuse a merge or a commit, so they run in the temporary clone. */
  inTempClone: Setting[];
  /** These run in the real repository, while it pulls the landed commits from the temporary clone. */
  transaction: Setting[];
  /** These may announce or push a commit, so they run only when the real repository has it. */
  afterLanding: Setting[];
}

export function readHooks(settings: Setting[]): Hooks {
  // Take only the hooks that are set in a file. The others belong to extensions, which need them to work.
  const all = settings.filter(
    ({ name, value, source }) =>
      /^hooks\.(?!priority\.|tonative\.)[^:]+$/.test(name) && value !== "" && /:\d+$/.test(source),
  );
  // A Python hook gets its arguments only from a real `hg commit`, so it runs in the temporary clone instead.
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

/**
 * Runs the hooks that follow a commit. As in Mercurial, a failure undoes nothing; it is returned as a
 * warning.
 */
export async function runHooksAfterLanding(hg: Hg, hooks: Hooks, commits: string[]): Promise<string[]> {
  if (hooks.afterLanding.length === 0 || commits.length === 0) return [];
  // Mercurial has no command that just runs a hook, so we attach these to `hg root`, which changes nothing.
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
