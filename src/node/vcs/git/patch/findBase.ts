import { unknownBaseWarning } from "../../../../workflows/patch/checkout.ts";
import { missingBaseError } from "../../../../workflows/patch/errors.ts";
import type { CheckoutJob } from "../../../../workflows/patch/patcher.ts";
import type { Git } from "../git.ts";
import { readRefs, remoteOf, upstreamOf } from "../refs.ts";

export interface Base {
  commit: string;
  /** True for the very commit that the change was made on, which has all that the change depends on. */
  isParent: boolean;
  warnings: string[];
}

/** The IDs come from the server, so anything but a hash is refused: Git would take it for a ref or an option. */
const COMMIT_ID = /^[0-9a-f]{7,64}$/;

/** Finds the commit to build a checkout on. If this clone lacks it, it is fetched. */
export async function findBase(git: Git, job: CheckoutJob, signal?: AbortSignal): Promise<Base> {
  const ids = [...new Set([job.parent, job.base])].flatMap((id) => (id && COMMIT_ID.test(id) ? id : []));
  async function findLocally(): Promise<Base | undefined> {
    for (const id of ids) {
      const commit = await git.tryText(["rev-parse", "--verify", "--quiet", `${id}^{commit}`]);
      if (commit) return { commit, isParent: id === job.parent, warnings: [] };
    }
    return undefined;
  }
  const local = await findLocally();
  if (local) return local;

  const refs = await readRefs(git);
  const upstream = upstreamOf(refs, refs.currentBranch);
  const wanted = ids.at(-1);
  if (!wanted) {
    const start = upstream ?? "HEAD";
    const commit = await git.text(["rev-parse", "--verify", `${start}^{commit}`]);
    return { commit, isParent: false, warnings: [unknownBaseWarning(start)] };
  }
  const remote = remoteOf(refs, upstream) ?? refs.remotes[0];
  let problem = "";
  // A shallow or single-branch clone gets the commit only by its hash, which not every remote allows.
  for (const what of remote ? [[remote], [remote, wanted]] : []) {
    const args = ["fetch", "--quiet", "--no-recurse-submodules", "--no-auto-gc", "--", ...what];
    const { code, stderr } = await git.run(args, { okCodes: "any", signal });
    if (code !== 0 && what.length === 1) problem = `Fetching from ${remote} failed:\n${stderr.trim()}`;
    const fetched = await findLocally();
    if (fetched) return fetched;
  }
  throw missingBaseError(
    job.change.requestId,
    wanted,
    problem || "Fetch it, or apply the change here with slipway patch.",
  );
}
