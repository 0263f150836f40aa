import type { CheckoutResult, PatchJob } from "../../../workflows/patch/patcher.ts";
import { openPatcher } from "../../vcs/patch/openPatcher.ts";
import type { Input, Intent } from "../intent.ts";
import { commitIn, patchIn, personIn } from "./land.ts";

function changeIn(input: Input): PatchJob {
  const steps = input.objects("steps").map((step) => {
    const commit = step.object("commit");
    return {
      patch: patchIn(step.object("patch")),
      commit: { ...commitIn(commit), committer: personIn(commit, "committer") },
    };
  });
  return {
    requestId: input.integer("requestId"),
    steps,
    whole: input.has("whole") ? patchIn(input.object("whole")) : undefined,
    skipBinaries: input.flag("skipBinaries"),
  };
}

export const intents: Record<string, Intent> = {
  checkOut: {
    changes: true,
    async run(input, { workTree, cwd }): Promise<CheckoutResult> {
      const info = await workTree.describe();
      const patcher = await openPatcher(info, { cwd });
      if (!patcher.checkOut) throw new Error(`Checking out does not work with ${info.serverTool}.`);
      return patcher.checkOut({
        branch: input.name("branch"),
        change: changeIn(input.object("change")),
        parent: input.optionalName("parent"),
        base: input.optionalName("base"),
        dependencies: input.objects("dependencies").map(changeIn),
      });
    },
  },
};
