import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { SearchHit } from "../../sync/inbox/lookups.ts";
import { searchQuery } from "./search.ts";

/** Wait for this pause in typing before searching, since each search costs a call. */
const PAUSE = 250;

export function useServerSearch(text: string): UseQueryResult<SearchHit[]> {
  const [settled, setSettled] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), PAUSE);
    return () => clearTimeout(timer);
  }, [text]);
  const query = searchQuery(text);
  return useQuery({ ...query, enabled: query.enabled === true && settled === text });
}
