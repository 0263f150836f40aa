import { userStore } from "./session.ts";

/** Whether Ship It opens the Review dialog, instead of publishing at once. */
export const confirmsShipIt = userStore<boolean>("confirm-ship-it.v1", false);
