import type { Change, HistoryChoice } from "../../workflows/post/change.ts";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import type { Post } from "../../workflows/post/post.ts";

/** A change that is ready to be looked at, from a work tree or a patch. */
export interface Source {
  /** What typed text is kept under, within a repository. */
  name: string;
  preview: Uint8Array;
  warnings: string[];
  /** The commit messages. */
  message: string;
  commitId?: string;
  canKeepHistory: boolean;
  read(excluded: ReadonlySet<string>, history: HistoryChoice): Promise<Change>;
  /** The arguments that choose the same change on the command line, if any do. */
  words(excluded: ReadonlySet<string>): string[] | undefined;
  origin?: Pick<Post, "source" | "readFile">;
}

/** Where it goes. */
export interface Destination {
  repository: Post["repository"];
  baseDir?: string;
  defaults: PostDefaults;
}
