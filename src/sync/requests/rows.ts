// Loads rows from the server's lists of review requests, with a fallback for names that make the server fail.

import { type Endpoint, hasStatus, type Query, type ReviewBoardServer } from "../../api/index.ts";
import type { ReadSlice } from "../../domain/requests/feed.ts";
import { type ListedRequest, type Row, toRow } from "../../domain/requests/row.ts";
import { iso } from "../../domain/time.ts";

/** One of the server's lists of review requests. */
export interface ListSource {
  server: ReviewBoardServer;
  query: Query;
}

export function narrowed({ server, query }: ListSource, filter: Query): ListSource {
  return { server, query: { ...query, ...filter } };
}

export function listOf({ server }: ListSource): Endpoint<ListedRequest[]> {
  return server.at("review_requests");
}

const FIELDS = [
  "id,summary,status,public,approved,branch,bugs_closed,time_added,last_updated,target_people,target_groups",
  "ship_it_count,issue_open_count,issue_verifying_count,issue_resolved_count,issue_dropped_count,depends_on",
];
const LINKS = "submitter,repository,latest_diff";

/** A request with its people, groups and repository spelt out in place of links to them. */
interface UnlinkedRequest extends Omit<ListedRequest, "links" | "target_people" | "target_groups"> {
  /** `last_name` is absent for an anonymous reader, so its presence proves that the user is signed in. */
  submitter: { username: string; last_name?: string };
  repository: { id: number; name: string } | null;
  target_people: { username: string }[];
  target_groups: { name: string }[];
}

/**
 * The names that the API's URL patterns accept. The server answers 500 when it has to link to any other name.
 */
const LINKABLE_USER = /^[\w@.'+-]+$/;
const LINKABLE_GROUP = /^[\w-]+$/;

/** What to ask the server for, and how to make a row of each request in its answer. */
export interface RowFormat {
  query: Query;
  toRow: (request: unknown) => Row;
}

const LINKED: RowFormat = {
  query: { "only-fields": FIELDS, "only-links": LINKS },
  toRow: (request) => toRow(request as ListedRequest),
};

/**
 * Also loads each request's draft. Use it only for the user's own requests: the server would give other
 * people's drafts too.
 */
export const WITH_DRAFTS: RowFormat = {
  ...LINKED,
  query: { "only-fields": [...FIELDS, "draft"], "only-links": [LINKS, "draft"], expand: "draft" },
};

function unlinkedToRow({ submitter, repository, ...request }: UnlinkedRequest): Row {
  const people = request.target_people.map(({ username }) => username);
  const groups = request.target_groups.map(({ name }) => name);
  return {
    ...toRow({ ...request, links: { submitter: {} } } as unknown as ListedRequest),
    author: submitter.username,
    repository: repository ? { id: String(repository.id), name: repository.name } : undefined,
    people,
    groups,
    revision: undefined,
    badName:
      [submitter.username, ...people].find((name) => !LINKABLE_USER.test(name)) ??
      groups.find((name) => !LINKABLE_GROUP.test(name)),
  };
}

/**
 * The fallback format. It has no links, so a name such as josé cannot make it fail, though one with an apostrophe
 * does. It is slower, and lacks the revision's number.
 */
export const UNLINKED: RowFormat = {
  query: {
    "only-fields": [...FIELDS, "submitter,repository,username,last_name,name"],
    "only-links": "",
    expand: "submitter,repository,target_people,target_groups",
  },
  toRow: (request) => unlinkedToRow(request as UnlinkedRequest),
};

export function provesSignedIn(request: unknown): boolean {
  return (request as UnlinkedRequest).submitter.last_name !== undefined;
}

/** Loads in the cheap format, and again in `UNLINKED` if the server answers 500. */
export async function withFormatFallback<T>(
  read: (format: RowFormat) => Promise<T>,
  cheap = LINKED,
): Promise<T> {
  try {
    return await read(cheap);
  } catch (error) {
    if (!hasStatus(error, 500)) throw error;
    return read(UNLINKED);
  }
}

export function sliceReader(source: ListSource, cheap?: RowFormat): ReadSlice {
  const read: ReadSlice = async ({ size, start, before }) => {
    const slice = { "max-results": size, start, ...(before && { "last-updated-to": iso(before) }) };
    try {
      return await withFormatFallback(async (format) => {
        const page = await listOf(source).get({ ...source.query, ...slice, ...format.query });
        return { rows: page.toJSON().items.map(format.toRow), total: page.total };
      }, cheap);
    } catch (error) {
      if (size === 1 || !(await isFailureOfNames(source, error))) throw error;
      // One name fails the cheap format, and another fails `UNLINKED`. Halve the page until they are apart.
      const half = Math.ceil(size / 2);
      const first = await read({ size: half, start, before });
      const second = await read({ size: size - half, start: (start ?? 0) + half, before });
      return { rows: [...first.rows, ...second.rows], total: second.total };
    }
  };
  return read;
}

/** Whether a 500 comes from the rows, and not from a server that is failing altogether. */
async function isFailureOfNames(source: ListSource, error: unknown): Promise<boolean> {
  if (!hasStatus(error, 500)) return false;
  return listOf(source)
    .get({ ...source.query, "max-results": 1, "only-fields": "id", "only-links": "", expand: "submitter" })
    .then(
      () => true,
      () => false,
    );
}
