import { useEffect } from "react";
import { createStore } from "../domain/store.ts";
import type { renderMarkdown } from "./renderMarkdown.ts";
import { useStore } from "./useStore.ts";

export type MarkdownRenderer = typeof renderMarkdown;

const renderer = createStore<MarkdownRenderer | undefined>(undefined);

/** The parser takes longer to start than the rest of a diff's code, so it is a file of its own. Never fails. */
export async function loadMarkdown(): Promise<void> {
  if (renderer.get()) return;
  const loaded = await import("./renderMarkdown.ts").catch(() => undefined);
  if (loaded) renderer.set(loaded.renderMarkdown);
}

/** Undefined while the parser loads, and where it could not be loaded. */
export function useMarkdown(): MarkdownRenderer | undefined {
  useEffect(() => void loadMarkdown(), []);
  return useStore(renderer);
}
