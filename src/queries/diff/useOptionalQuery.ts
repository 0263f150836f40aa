import {
  type QueryKey,
  skipToken,
  type UseQueryOptions,
  type UseQueryResult,
  useQuery,
} from "@tanstack/react-query";

/** Like `useQuery`, but stays pending while `options` is undefined. */
export function useOptionalQuery<T, Key extends QueryKey>(
  options: UseQueryOptions<T, Error, T, Key> | undefined,
): UseQueryResult<T> {
  return useQuery(options ?? { queryKey: ["waiting"] as unknown as Key, queryFn: skipToken });
}
