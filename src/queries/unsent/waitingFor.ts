import { createStore, type Store } from "../../domain/store.ts";

/**
 * The error that keeps the outbox from sending. It has its own module so that the shell need not load the
 * outbox.
 */
export const waitingFor: Store<unknown> = createStore<unknown>(undefined);
