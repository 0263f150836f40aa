import type { Range, WorkTree } from "../../../workflows/workTree.ts";
import type { DriverOptions } from "../driver.ts";
import { NEUTRAL_LOCALE } from "../locale.ts";
import { pathFrom, rootOf } from "../place.ts";
import { run } from "../run.ts";
import { cvsRootVariants, readAdminFile } from "./checkout.ts";
import { type Cvs, diffFolder } from "./diff.ts";

/** This cannot be mistaken for a tag, since tags have no spaces. */
const WORKING_COPY = "working copy";

/** Each folder of a CVS checkout is a checkout of its own, so the work tree is the current folder and what is below it. */
export async function openCvs({ cwd, repositoryUrl, debug }: DriverOptions): Promise<WorkTree> {
  const folder = rootOf("CVS", "CVS/Root", cwd);
  // -f ignores the user's ~/.cvsrc.
  const cvs: Cvs = (args) =>
    run("cvs", ["-f", "-q", ...args], { cwd: folder, env: NEUTRAL_LOCALE, okCodes: [0, 1], debug });

  return {
    describe: async () => ({
      system: "cvs",
      root: folder,
      serverTool: "CVS",
      repositoryPaths: repositoryUrl ? [repositoryUrl] : cvsRootVariants(await readAdminFile(folder, "Root")),
    }),
    resolve: async ({ revisions }) => resolveRange(revisions),
    async diff({ base, tip }, options) {
      const include = options.include?.map((path) => pathFrom(folder, cwd, path) || ".");
      const tags: [string, string] | undefined =
        tip === WORKING_COPY ? undefined : [checkedTag(base), checkedTag(tip)];
      return diffFolder(cvs, folder, tags, { ...options, include });
    },
  };
}

function resolveRange(revisions: string[]): Range {
  if (revisions.length === 0) return { base: "BASE", tip: WORKING_COPY };
  const [base, tip, ...rest] = revisions.flatMap((typed) => typed.split(/::?/));
  if (base === undefined || tip === undefined || rest.length > 0) {
    throw new Error("CVS compares two tags. Give both, or none for the working copy.");
  }
  return { base: checkedTag(base), tip: checkedTag(tip) };
}

function checkedTag(tag: string): string {
  if (!/^[^-\s]\S*$/.test(tag)) throw new Error(`${JSON.stringify(tag)} is not a valid tag.`);
  return tag;
}
