import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import type { SearchHit } from "../../sync/inbox/lookups.ts";
import { searchQuery } from "./search.ts";

/** A pause in typing: each search is a call. */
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
