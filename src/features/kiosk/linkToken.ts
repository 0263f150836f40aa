import { createStore, type Store } from "../../domain/store.ts";

/** The API token from the wall's link. It is kept only in memory. */
export const linkToken: Store<string | undefined> = createStore<string | undefined>(undefined);

/**
 * Stores the token from the address's fragment. Returns true if there was one, and the caller must then
 * remove it from the address bar.
 */
export function takeToken(fragment: string): boolean {
  const token = new URLSearchParams(fragment.replace(/^#/, "")).get("token");
  if (token) linkToken.set(token);
  return token !== null;
}

/** The token goes in the fragment, because browsers never send that to a server, where it could be logged. */
export function tokenFragment(token: string | undefined): string {
  return token ? `#${new URLSearchParams({ token })}` : "";
}
