// The API cannot make a link to a user whose name is not ASCII, and answers 500 for any response that would
// contain such a link. Two queries get around that: one asks for no links at all, and the other leaves out a
// field altogether.
import type { ConnectedServer, Endpoint, Link, Query, RequestFields, User } from "../../api/index.ts";

/** A query that expands these fields into objects, and asks for no links. */
export function withoutLinks(fields: string): Query {
  return { expand: fields, "only-links": "" };
}

/**
 * A query that makes the server skip a field. To skip a field, list it in `expand` but not in `only-fields`.
 * The server computes every other field, even those that `only-fields` leaves out.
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

/**
 * Loads a request or a draft even if it names users whom the server cannot link to. It takes two calls: one
 * for the fields and one for the links.
 */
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
