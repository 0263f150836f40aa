// The user's saved display settings for diffs.

import { useSyncExternalStore } from "react";
import { useStore } from "../../components/useStore.ts";
import { userStore } from "../../queries/session.ts";

export const TAB_WIDTHS = [2, 3, 4, 8];
/** In pixels. */
export const FONT_SIZES = [11, 12, 13, 14, 16, 18, 20];

export interface TextSettings {
  tabWidth: number;
  fontSize: number;
}

export interface Preferences extends TextSettings {
  layout: "split" | "unified";
  wrap: boolean;
  hideWhitespace: boolean;
  tree: boolean;
  syntaxColours: boolean;
}

const DEFAULTS: Preferences = {
  layout: "split",
  wrap: true,
  hideWhitespace: false,
  tree: true,
  syntaxColours: true,
  tabWidth: 4,
  fontSize: 12,
};
const store = userStore<Partial<Preferences>>("diff-view.v1", {});

/**
 * Below this width, two columns of code and the file tree do not fit. Viewer.module.css repeats the width.
 * The query is for screens only, so that printing keeps the reader's layout.
 */
const narrowScreen = matchMedia("screen and (width < 760px)");

function onWidthChange(listener: () => void): () => void {
  narrowScreen.addEventListener("change", listener);
  return () => narrowScreen.removeEventListener("change", listener);
}

export function setPreferences(change: Partial<Preferences>): void {
  store.set({ ...store.get(), ...change });
}

/** The stored value holds only what the user has changed, so an older release's value needs no migration. */
export function readPreferences(stored: Partial<Preferences> = store.get()): Preferences {
  return {
    ...DEFAULTS,
    ...stored,
    tabWidth: TAB_WIDTHS.find((width) => width === stored.tabWidth) ?? DEFAULTS.tabWidth,
    fontSize: FONT_SIZES.find((size) => size === stored.fontSize) ?? DEFAULTS.fontSize,
  };
}

/** A narrow screen is always unified. */
export function usePreferences(): Preferences & { narrow: boolean } {
  const narrow = useSyncExternalStore(onWidthChange, () => narrowScreen.matches);
  return { ...readPreferences(useStore(store)), narrow, ...(narrow && { layout: "unified" }) };
}
