// Reads users. No call asks for links or a user's page, since the server fails on those for a name such as josé.

import { hasStatus, MAX_PAGE_SIZE, type ReviewBoardServer } from "../../api/index.ts";
import { PERSON_FIELDS, type Person } from "../../domain/person.ts";

const FIELDS = { "only-fields": PERSON_FIELDS, "only-links": "", expand: "url" };

/** A page of users is slow for the server, so it must save this many calls for single users. */
const CALLS_WORTH_A_PAGE = 3;
/** The most calls that one lookup makes. Anyone left over keeps their username. */
const MAX_CALLS = 10;

/** Returns null if there is no such user. */
export async function readPerson(server: ReviewBoardServer, username: string): Promise<Person | null> {
  // The API has no address for a name with other characters, but its search finds one.
  if (!/^[\w@'+-][\w@.'+-]*$/.test(username)) {
    const found = await server.at("users").get({ ...FIELDS, q: username, "include-inactive": true });
    return found.toJSON().items.find((user) => user.username === username) ?? null;
  }
  try {
    return (await server.at("user", { username }).get(FIELDS)).toJSON();
  } catch (error) {
    if (hasStatus(error, 404)) return null;
    throw error;
  }
}

/**
 * The API cannot list chosen users. So this reads all the site's users, or each of these, whichever is cheaper.
 * It may return more people than were asked for.
 */
export async function readPeople(server: ReviewBoardServer, usernames: string[]): Promise<Person[]> {
  const calls = Math.min(usernames.length, MAX_CALLS);
  const everyone = { ...FIELDS, "include-inactive": true };
  const pages = Math.floor((calls - 1) / CALLS_WORTH_A_PAGE);
  if (pages > 0 && (await server.at("users").count(everyone)) <= pages * MAX_PAGE_SIZE)
    return server.at("users").all(everyone);
  const people: Person[] = [];
  for (const username of usernames.slice(0, calls))
    people.push((await readPerson(server, username)) ?? { username });
  return people;
}

export interface PeopleList {
  group?: string;
  /** The start of a username, first name or last name. The server ignores it for a group. */
  prefix?: string;
}

export interface PeoplePage {
  people: Person[];
  total: number;
  /** Where the next page starts, if there is one. */
  next?: number;
}

/** A page of a group's members, or of the site's active users. */
export async function readPeoplePage(
  server: ReviewBoardServer,
  { group, prefix }: PeopleList,
  start: number,
): Promise<PeoplePage> {
  const list = group ? server.at("review_group_users", { group_name: group }) : server.at("users");
  const query = { ...FIELDS, q: prefix, fullname: true, start, "max-results": MAX_PAGE_SIZE };
  const { items, total } = (await list.get(query)).toJSON();
  const end = start + items.length;
  return { people: items, total, next: items.length > 0 && end < total ? end : undefined };
}
