import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { SearchResults } from "../../sync/inbox/lookups.ts";
import { useSettled } from "../useSettled.ts";
import { searchQuery } from "./search.ts";

export function useServerSearch(text: string): UseQueryResult<SearchResults> {
  const isSettled = useSettled(text) === text;
  const query = searchQuery(text);
  return useQuery({ ...query, enabled: query.enabled === true && isSettled });
}
