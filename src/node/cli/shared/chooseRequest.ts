import type { Matches, RequestMatch } from "../../../workflows/matchRequest.ts";
import type { Terminal } from "./terminal.ts";

/** Returns the certain match, or else asks about each likely one. `verb` starts the question, as in "Update". */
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
