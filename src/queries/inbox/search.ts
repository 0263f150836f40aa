import { queryOptions } from "@tanstack/react-query";
import { hasStatus, type ReviewRequest } from "../../api/index.ts";
import { requestNumber } from "../../domain/requests/filter.ts";
import { type Row, toRow } from "../../domain/requests/row.ts";
import { DAY, HOUR } from "../../domain/time.ts";
import { persisted } from "../client.ts";
import { server } from "../server.ts";
import { rowShape } from "./rows.ts";

export type Hit = Pick<ReviewRequest, "id" | "summary">;

/** Without a search index, the server ignores shorter text. */
const SHORTEST_TEXT = 4;
const LONGEST_TEXT = 200;

/** Null where there is no such request, or not for this user. */
async function findRow(id: number): Promise<Row | null> {
  try {
    const request = await server.at("review_request", { review_request_id: id }).find(rowShape());
    return request && toRow(request.toJSON());
  } catch (error) {
    if (hasStatus(error, 403)) return null;
    throw error;
  }
}

export const rowQuery = (id: number) =>
  queryOptions({ queryKey: ["row", id], queryFn: () => findRow(id), ...persisted(HOUR) });

async function search(text: string): Promise<Hit[]> {
  const id = requestNumber(text);
  if (id) return [await findRow(id)].filter((row) => row !== null);
  // The root's URI template of this name is wrong, and its link is right.
  const endpoint = server.link<{ review_requests: Hit[] }>(server.root.links.search?.href ?? "");
  const found = await endpoint.get({
    q: text.slice(0, LONGEST_TEXT),
    "only-fields": "id,summary",
    "only-links": "",
  });
  return found.review_requests.map(({ id, summary }) => ({ id, summary }));
}

/** Any request by its number, and by its text as far as the server can: in full with an index, else by the summary's start. */
export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ["search", text.trim()],
    queryFn: () => search(text.trim()),
    enabled: text.trim().length >= SHORTEST_TEXT || requestNumber(text) !== undefined,
  });

export interface Choice {
  value: string;
  label: string;
}

export const repositoryChoicesQuery = () =>
  queryOptions({
    queryKey: ["choices", "repositories"],
    queryFn: async (): Promise<Choice[]> => {
      const repositories = await server
        .at("repositories")
        .all({ "only-fields": "id,name", "only-links": "" });
      return repositories
        .map(({ id, name }) => ({ value: String(id), label: name }))
        .sort((a, b) => a.label.localeCompare(b.label));
    },
    ...persisted(0),
    staleTime: DAY,
  });

export const groupChoicesQuery = () =>
  queryOptions({
    queryKey: ["choices", "groups"],
    queryFn: async (): Promise<Choice[]> => {
      const groups = await server
        .at("groups")
        .all({ "only-fields": "id,name,display_name", "only-links": "" });
      return groups.map(({ name, display_name }) => ({ value: name, label: display_name }));
    },
    ...persisted(0),
    staleTime: DAY,
  });
