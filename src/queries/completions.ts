import type { Group, ReviewRequest, User } from "../api/index.ts";
import { MINUTE } from "../domain/time.ts";
import { queryClient } from "./client.ts";
import { server } from "./server.ts";

export interface Completion {
  value: string;
  detail: string;
}

export type CompletionKind = "user" | "group" | "request";

const SHOWN = 8;
const query = (q: string, fields: string): Record<string, string | number> => ({
  q,
  "max-results": SHOWN,
  "only-fields": fields,
  "only-links": "",
});

const SOURCES: Record<CompletionKind, (q: string) => Promise<Completion[]>> = {
  user: async (q) => {
    const users = await server.at<User[]>("users").get({ ...query(q, "username,fullname"), fullname: true });
    return users.items.map((user) => ({ value: user.username, detail: user.fullname ?? "" }));
  },
  group: async (q) => {
    const groups = await server
      .at<Group[]>("groups")
      .get({ ...query(q, "name,display_name"), displayname: true });
    return groups.items.map((group) => ({ value: group.name, detail: group.display_name }));
  },
  request: async (q) => {
    // The URI template called "search" needs a username, so use the root's link instead.
    const search = server.link<{ review_requests: ReviewRequest[] }>(server.root.links.search?.href ?? "");
    const found = await search.get(query(q, "id,summary"));
    return found.review_requests.map((request) => ({ value: String(request.id), detail: request.summary }));
  },
};

/** Returns the names that begin with what was typed. A failure gives no suggestions instead of an error. */
export function complete(kind: CompletionKind, typed: string): Promise<Completion[]> {
  const options = {
    queryKey: ["completion", kind, typed],
    queryFn: () => SOURCES[kind](typed),
    staleTime: 10 * MINUTE,
  };
  return queryClient.fetchQuery({ ...options, retry: false }).catch(() => []);
}
