// The user's saved display settings for diffs.

import { useSyncExternalStore } from "react";
import { useStore } from "../../components/useStore.ts";
import { userStore } from "../../queries/session.ts";

export interface Preferences {
  layout: "split" | "unified";
  wrap: boolean;
  hideWhitespace: boolean;
  tree: boolean;
}

const DEFAULTS: Preferences = { layout: "split", wrap: true, hideWhitespace: false, tree: true };
const store = userStore<Partial<Preferences>>("diff-view.v1", {});

/** Below this, two columns of code and a tree do not fit. Viewer.module.css has the same width. */
const narrowScreen = matchMedia("(width < 760px)");

function onWidthChange(listener: () => void): () => void {
  narrowScreen.addEventListener("change", listener);
  return () => narrowScreen.removeEventListener("change", listener);
}

export function setPreferences(change: Partial<Preferences>): void {
  store.set({ ...store.get(), ...change });
}

/** A narrow screen is always unified and wrapped. */
export function usePreferences(): Preferences & { narrow: boolean } {
  const narrow = useSyncExternalStore(onWidthChange, () => narrowScreen.matches);
  return { ...DEFAULTS, ...useStore(store), narrow, ...(narrow && { layout: "unified", wrap: true }) };
}
