/**
 * The bridge's read-only operations. They let the page call the methods of `WorkTree` and read the posting
 * settings.
 */
import { withoutPassword } from "../../../workflows/findRepository.ts";
import type { PostDefaults } from "../../../workflows/post/defaults.ts";
import type { Range, RangeQuery, WorkTreeInfo } from "../../../workflows/workTree.ts";
import type { Input, Intent } from "../intent.ts";

function readRangeQuery(input: Input): RangeQuery {
  return {
    revisions: input.names("revisions"),
    branch: input.optionalName("branch"),
    parent: input.optionalName("parent"),
    trackingBranch: input.optionalName("trackingBranch"),
  };
}

function readRange(input: Input): Range {
  return { base: input.name("base"), tip: input.name("tip"), parentBase: input.optionalName("parentBase") };
}

export const intents: Record<string, Intent> = {
  describe: {
    async run(input, { workTree }): Promise<WorkTreeInfo & { methods: string[] }> {
      const info = await workTree.describe(readRangeQuery(input));
      const methods = (["message", "commits", "readFile", "branches"] as const).filter(
        (name) => workTree[name],
      );
      return { ...info, repositoryPaths: info.repositoryPaths.map(withoutPassword), methods };
    },
  },
  resolve: { run: (input, { workTree }) => workTree.resolve(readRangeQuery(input)) },
  diff: {
    run: (input, { workTree }) =>
      workTree.diff(readRange(input.object("range")), {
        include: input.names("include"),
        exclude: input.names("exclude"),
        baseDir: input.has("baseDir") ? input.text("baseDir") : undefined,
      }),
  },
  message: { run: async (input, { workTree }) => workTree.message?.(readRange(input)) },
  commits: { run: async (input, { workTree }) => workTree.commits?.(readRange(input)) },
  branches: { run: async (_, { workTree }) => workTree.branches?.() },
  readFile: {
    run: async (input, { workTree }) =>
      workTree.readFile?.({
        path: input.name("path"),
        revision: input.name("revision"),
        maxBytes: input.integer("maxBytes"),
      }),
  },
  postDefaults: {
    // List the settings one by one, since the same files also hold passwords and tokens.
    run: async (_, { settings }): Promise<PostDefaults> => ({
      repository: settings.text("REPOSITORY"),
      trackingBranch: settings.text("TRACKING_BRANCH"),
      parent: settings.text("PARENT_BRANCH"),
      exclude: settings.list("EXCLUDE_PATTERNS") ?? [],
      baseDir: settings.text("BASEDIR"),
      branch: settings.text("BRANCH"),
      dependsOn: settings.text("DEPENDS_ON"),
      targetGroups: settings.text("TARGET_GROUPS"),
      targetPeople: settings.text("TARGET_PEOPLE"),
      markdown: settings.boolean("MARKDOWN") ?? false,
      squash: settings.boolean("SQUASH_HISTORY") ?? false,
    }),
  },
};
