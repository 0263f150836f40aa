import { type RunOptions, type RunResult, run } from "../run.ts";

export type GitOptions = Partial<RunOptions>;

/** Runs Git in one folder. */
export interface Git {
  run(args: string[], options?: GitOptions): Promise<RunResult>;
  /** The output, without its final newline. */
  text(args: string[], options?: GitOptions): Promise<string>;
  /** Like `text`, but undefined if Git exits with an error. */
  tryText(args: string[], options?: GitOptions): Promise<string | undefined>;
}

export const SUBMODULE_MODE = "160000";

/** Variables that would change what a pathspec means or how a diff looks. */
const NEUTRAL_ENV: NodeJS.ProcessEnv = {
  GIT_DIFF_OPTS: undefined,
  GIT_EXTERNAL_DIFF: undefined,
  GIT_GLOB_PATHSPECS: undefined,
  GIT_ICASE_PATHSPECS: undefined,
  GIT_LITERAL_PATHSPECS: undefined,
  GIT_NOGLOB_PATHSPECS: undefined,
};

export function gitIn(cwd: string, debug?: (line: string) => void, env?: NodeJS.ProcessEnv): Git {
  const runGit: Git["run"] = (args, options) =>
    run("git", args, { cwd, debug, ...options, env: { ...NEUTRAL_ENV, ...env, ...options?.env } });
  const textOf = ({ stdout }: RunResult): string => stdout.toString().replace(/\n$/, "");

  return {
    run: runGit,
    text: async (args, options) => textOf(await runGit(args, options)),
    async tryText(args, options) {
      const result = await runGit(args, { ...options, okCodes: "any" });
      return result.code === 0 ? textOf(result) : undefined;
    },
  };
}
