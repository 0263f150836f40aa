// The tally of requests that need the user, which all tabs share. The inbox fills it, and the poll keeps it up to date.

import type { Alert } from "../../domain/attention/alerts.ts";
import type { Tally } from "../../domain/attention/tally.ts";
import { createStore, type Store } from "../../domain/store.ts";
import { userStore } from "../session.ts";

/** Undefined until the inbox has been sorted in this browser. */
export const tally = userStore<Tally | undefined>("tally.v1", undefined);

export const alertSettings = userStore("alerts.v1", { showsCount: true, notifies: false });

/** The app opens the page that it is about. */
export const clickedAlert: Store<Alert | undefined> = createStore<Alert | undefined>(undefined);
