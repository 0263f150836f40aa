import type { Change, HistoryChoice } from "../../workflows/post/change.ts";
import type { PostDefaults } from "../../workflows/post/defaults.ts";
import type { Post } from "../../workflows/post/post.ts";

/** A change that can be previewed and posted. It comes from a work tree or from a patch. */
export interface Source {
  /** The key under which the user's edits to the form are stored, within a repository. */
  name: string;
  preview: Uint8Array;
  warnings: string[];
  /** The commit messages. */
  message: string;
  commitId?: string;
  canKeepHistory: boolean;
  read(excluded: ReadonlySet<string>, history: HistoryChoice): Promise<Change>;
  /**
   * Returns the command-line arguments that select the same change, or undefined if there are none that do.
   */
  words(excluded: ReadonlySet<string>): string[] | undefined;
  origin?: Pick<Post, "source" | "readFile">;
}

/** The repository that the change is posted to, with the settings for posting there. */
export interface Destination {
  repository: Post["repository"];
  baseDir?: string;
  defaults: PostDefaults;
}
