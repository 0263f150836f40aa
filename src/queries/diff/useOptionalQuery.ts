import {
  type QueryKey,
  skipToken,
  type UseQueryOptions,
  type UseQueryResult,
  useQuery,
} from "@tanstack/react-query";

/** A query that waits, pending, for as long as there is nothing to build its options from. */
export function useOptionalQuery<T, Key extends QueryKey>(
  options: UseQueryOptions<T, Error, T, Key> | undefined,
): UseQueryResult<T> {
  return useQuery(options ?? { queryKey: ["waiting"] as unknown as Key, queryFn: skipToken });
}
