import { type Endpoint, type Group, hasStatus, type ReviewBoardServer } from "../../api/index.ts";
import type { Account } from "../inbox/account.ts";

export type GroupSummary = Pick<Group, "name" | "display_name" | "invite_only" | "mailing_list">;

/** Without links, since the server cannot link to a group whose name has a dot or an accent. */
const FIELDS = { "only-fields": "name,display_name,invite_only,mailing_list", "only-links": "" };

export function readGroups(server: ReviewBoardServer): Promise<GroupSummary[]> {
  return server.at("groups").all(FIELDS);
}

export async function readGroup(server: ReviewBoardServer, name: string): Promise<GroupSummary> {
  try {
    return (await server.at("group", { group_name: name }).get(FIELDS)).toJSON();
  } catch (error) {
    // The API has no address for such a name, but the list has the group.
    const isUnlinkable = hasStatus(error, 404) && /[^\w-]/.test(name);
    const listed = isUnlinkable && (await readGroups(server)).find((group) => group.name === name);
    if (!listed) throw error;
    return listed;
  }
}

export function groupStarList({
  server,
  username,
}: Account): Endpoint<{ watched_review_group: GroupSummary }[]> {
  return server.at("watched_review_groups", { username });
}

export async function readStarredGroups(account: Account): Promise<string[]> {
  const { items } = await groupStarList(account).get(FIELDS);
  return items.map((item) => item.watched_review_group.name);
}
