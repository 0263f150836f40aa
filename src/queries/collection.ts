import { queryOptions, type UseQueryOptions } from "@tanstack/react-query";
import { persisted, queryClient } from "./client.ts";

/** Small facts that one call brings many of. They are kept together, as one entry of the disk cache. */
export interface Collection<Value> {
  /** Reads the disk at most, never the server. */
  all: () => Promise<Map<string, Value>>;
  /** Only what is in memory. */
  current: () => Map<string, Value>;
  add: (entries: [string, Value][]) => Promise<void>;
  /** For `useQuery`. The hook is not called here, since the entry bundle must stay free of React. */
  valueQuery: (key: string) => UseQueryOptions<Map<string, Value>, Error, Value | undefined, string[]>;
}

/** The entries that were added longest ago make way. */
const MAX_ENTRIES = 2000;

export function collection<Value>(name: string): Collection<Value> {
  const queryKey = ["collection", name];
  const current = (): Map<string, Value> => queryClient.getQueryData(queryKey) ?? new Map();
  const query = queryOptions({ queryKey, queryFn: current, ...persisted(Infinity), gcTime: Infinity });
  const all = (): Promise<Map<string, Value>> => queryClient.fetchQuery(query);
  return {
    all,
    current,
    async add(entries) {
      await all();
      const added = new Map(entries);
      const kept = [...current()].filter(([key]) => !added.has(key));
      queryClient.setQueryData(queryKey, new Map([...kept, ...added].slice(-MAX_ENTRIES)));
    },
    valueQuery: (key) => ({ ...query, select: (values) => values.get(key) }),
  };
}
