import { createStore, type Store } from "../../domain/store.ts";

/** The error for which saved edits are waiting. It stands apart so that the shell need not load the outbox. */
export const waitingFor: Store<unknown> = createStore<unknown>(undefined);
