import { createStore, type Store } from "../../domain/store.ts";

/** The token that the wall's link carried. It is kept nowhere but here. */
export const linkToken: Store<string | undefined> = createStore<string | undefined>(undefined);

/** True where the fragment held a token, and must now leave the address bar. */
export function takeToken(fragment: string): boolean {
  const token = new URLSearchParams(fragment.replace(/^#/, "")).get("token");
  if (token) linkToken.set(token);
  return token !== null;
}

/** A fragment is never sent to a server, so no log holds it. */
export function tokenFragment(token: string | undefined): string {
  return token ? `#${new URLSearchParams({ token })}` : "";
}
