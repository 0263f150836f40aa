// Stores the choice of light, dark or system theme, and applies it to the page.

import { durableStore, storageKey } from "../queries/storage.ts";

export type Theme = "system" | "light" | "dark";

export const theme = durableStore<Theme>(storageKey("theme.v1"), "system");

function apply(): void {
  document.documentElement.dataset.theme = theme.get();
}

apply();
theme.subscribe(apply);
