import { queryOptions } from "@tanstack/react-query";
import { requestNumber } from "../../domain/requests/filter.ts";
import { HOUR } from "../../domain/time.ts";
import { findRow, type SearchResults, searchServer } from "../../sync/inbox/lookups.ts";
import { persisted } from "../client.ts";
import { server } from "../server.ts";
import { confirmSession } from "../session.ts";

/** Without a search index, the server finds no request by shorter text. */
const SHORTEST_SUMMARY = 4;
const SHORTEST_NAME = 2;

export const rowQuery = (id: number) =>
  queryOptions({ queryKey: ["row", id], queryFn: () => findRow(server, id), ...persisted(HOUR) });

export const searchQuery = (text: string) =>
  queryOptions({
    queryKey: ["search", text.trim()],
    queryFn: async (): Promise<SearchResults> => {
      const found = await searchServer(server, text.trim());
      const mayFindRequests = text.trim().length >= SHORTEST_SUMMARY || requestNumber(text);
      if (mayFindRequests && found.review_requests.length === 0) await confirmSession();
      return found;
    },
    enabled: text.trim().length >= SHORTEST_NAME || requestNumber(text) !== undefined,
  });
