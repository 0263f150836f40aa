import type { ReviewBoardServer } from "../../api/index.ts";
import type { ListSource } from "../requests/rows.ts";

/** The server and the user whose inbox is being loaded. */
export interface Account {
  server: ReviewBoardServer;
  username: string;
}

export type Direction = "incoming" | "outgoing";

/** The server's list of the user's incoming or outgoing open requests. */
export function openRequestsSource({ server, username }: Account, side: Direction): ListSource {
  return { server, query: { [side === "incoming" ? "to-users" : "from-user"]: username, status: "pending" } };
}
