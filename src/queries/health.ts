import { isTransient } from "../api/index.ts";
import { createStore, type Store } from "../domain/store.ts";
import { server } from "./server.ts";

/** Why the server is not answering, or undefined while it is. */
export const outage: Store<Error | undefined> = createStore<Error | undefined>(undefined);

server.onLoad(({ state, status, error }) => {
  // A 500 is one resource's trouble, and is shown where that resource is.
  if (status === 500) return;
  if (state === "done" || state === "failed") outage.set(isTransient(error) ? error : undefined);
});
