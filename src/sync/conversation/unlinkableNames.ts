// The API cannot make a link to a user whose name is not ASCII, and answers 500 for anything that would hold one.
// Two queries get around that: one asks for no links at all, and the other leaves out a field altogether.
import type { ConnectedServer, Endpoint, Link, Query, RequestFields, User } from "../../api/index.ts";

/** Gives these fields as objects, and nothing has links. */
export function withoutLinks(fields: string): Query {
  return { expand: fields, "only-links": "" };
}

/** The server skips a field that is expanded but not asked for. Otherwise it works the field out, wanted or not. */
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
