import type { ReviewBoardServer } from "../../api/index.ts";
import type { Source } from "../requests/rows.ts";

/** Whose inbox, on which server. */
export interface Account {
  server: ReviewBoardServer;
  username: string;
}

export type Side = "incoming" | "outgoing";

/** The list of the user's open requests on one side. */
export function sideSource({ server, username }: Account, side: Side): Source {
  return { server, query: { [side === "incoming" ? "to-users" : "from-user"]: username, status: "pending" } };
}
