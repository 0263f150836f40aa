import type { Matches, RequestMatch } from "../../../workflows/matchRequest.ts";
import type { Terminal } from "./terminal.ts";

/** The sure match, or else the first likely one that the user agrees to `verb`, such as "Update". */
export async function chooseRequest(
  { sure, likely }: Matches,
  verb: string,
  terminal: Terminal,
): Promise<RequestMatch | undefined> {
  if (sure) return sure;
  for (const match of likely) {
    if (await terminal.confirm(`${verb} review request #${match.id}, "${match.summary}"?`)) return match;
  }
  return undefined;
}
