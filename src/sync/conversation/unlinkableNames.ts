// The API cannot make a link to a user whose name is not ASCII, and answers 500 for anything that would hold one.
// Two queries get around that: one asks for no links at all, and the other leaves out a field altogether.
import type { ConnectedServer, Endpoint, Link, Query, RequestFields, User } from "../../api/index.ts";

/** A query that expands these fields into objects, and asks for no links. */
export function withoutLinks(fields: string): Query {
  return { expand: fields, "only-links": "" };
}

/**
 * A query that makes the server skip a field. It only skips one that is in `expand` but not in `only-fields`:
 * any other field is computed even if it is not asked for.
 */
export function leavingOut(skipped: string, wanted: string): Query {
  return { expand: skipped, "only-fields": wanted };
}

export interface Person {
  username: string;
}

export function userLink(server: ConnectedServer, { username }: Person): Link<User> {
  return { href: server.at("user", { username }).href, method: "GET", title: username };
}

interface WithPeople {
  submitter: Person | null;
  target_people: Person[];
  target_groups: { name: string }[];
}

/** A request or a draft in its usual shape, from two calls: one for its fields and one for its links. */
export async function readWithAnyPeople<T extends RequestFields & { links: object }>(
  server: ConnectedServer,
  endpoint: Endpoint<T>,
): Promise<T> {
  const people = "submitter,target_people,target_groups";
  const [fields, linked] = await Promise.all([
    endpoint.get(withoutLinks(people)),
    endpoint.get(leavingOut(people, "id")),
  ]);
  const { submitter, target_people, target_groups, ...others } = fields.toJSON() as unknown as WithPeople;
  return {
    ...others,
    target_people: target_people.map((person) => userLink(server, person)),
    target_groups: target_groups.map(({ name }) => ({
      href: server.at("group", { group_name: name }).href,
      method: "GET",
      title: name,
    })),
    links: { ...(linked.toJSON() as T).links, submitter: submitter && userLink(server, submitter) },
  } as unknown as T;
}
