import type { ReviewBoardServer } from "../../api/index.ts";
import type { ListSource } from "../requests/rows.ts";

/** Whose inbox, on which server. */
export interface Account {
  server: ReviewBoardServer;
  username: string;
}

export type Direction = "incoming" | "outgoing";

/** The list of the user's open requests on one side. */
export function openRequestsSource({ server, username }: Account, side: Direction): ListSource {
  return { server, query: { [side === "incoming" ? "to-users" : "from-user"]: username, status: "pending" } };
}
