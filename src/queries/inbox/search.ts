import { queryOptions } from "@tanstack/react-query";
import { requestNumber } from "../../domain/requests/filter.ts";
import { DAY, HOUR } from "../../domain/time.ts";
import { findRow, type SearchHit, searchRequests } from "../../sync/inbox/lookups.ts";
import { persisted } from "../client.ts";
import { server } from "../server.ts";
import { confirmSession } from "../session.ts";

/** Without a search index, the server ignores shorter text. */
const SHORTEST_TEXT = 4;

export const rowQuery = (id: number) =>
  queryOptions({ queryKey: ["row", id], queryFn: () => findRow(server, id), ...persisted(HOUR) });

export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ["search", text.trim()],
    queryFn: async (): Promise<SearchHit[]> => {
      const hits = await searchRequests(server, text.trim());
      if (hits.length === 0) await confirmSession();
      return hits;
    },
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
