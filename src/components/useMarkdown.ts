import { useEffect } from "react";
import { createStore } from "../domain/store.ts";
import type { renderMarkdown } from "./renderMarkdown.ts";
import { useStore } from "./useStore.ts";

export type MarkdownRenderer = typeof renderMarkdown;

const renderer = createStore<MarkdownRenderer | undefined>(undefined);

/**
 * Loads the Markdown parser, and never rejects. The parser is bundled separately because it takes longer to
 * start than all the rest of the diff page's code.
 */
export async function loadMarkdown(): Promise<void> {
  if (renderer.get()) return;
  const loaded = await import("./renderMarkdown.ts").catch(() => undefined);
  if (loaded) renderer.set(loaded.renderMarkdown);
}

/** Returns the Markdown renderer, or undefined while it is loading or if it could not be loaded. */
export function useMarkdown(isNeeded = true): MarkdownRenderer | undefined {
  useEffect(() => {
    if (isNeeded) void loadMarkdown();
  }, [isNeeded]);
  return useStore(renderer);
}
