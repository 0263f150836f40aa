// Watches every call to the server, to detect an outage and to keep the console's list of calls.

import { isTransient, type Load } from "../api/index.ts";
import { createStore, type Store } from "../domain/store.ts";
import { server } from "./server.ts";

/** Why the server is not answering, or undefined while it is. */
export const outage: Store<Error | undefined> = createStore<Error | undefined>(undefined);

// Enough for the console to show a busy quarter of an hour.
const LOADS_KEPT = 300;

/** This tab's latest calls, newest first. */
export const loads: Store<Load[]> = createStore<Load[]>([]);

server.onLoad((load) => {
  const earlier = loads.get();
  loads.set(
    load.state === "loading"
      ? [load, ...earlier.slice(0, LOADS_KEPT - 1)]
      : earlier.map((each) => (each.id === load.id ? load : each)),
  );
  const { state, status, error } = load;
  // A 500 concerns one resource and is not an outage. The page that needs the resource shows the error.
  if (status === 500) return;
  if (state === "done" || state === "failed") outage.set(isTransient(error) ? error : undefined);
});
