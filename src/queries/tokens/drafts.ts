import type { Store } from "../../domain/store.ts";
import { userStore } from "../session.ts";

/** An unsaved edit of a token. It holds only what was changed, so that saving cannot undo anything else. */
export interface TokenDraft {
  note?: string;
  /** A day, as a date field gives it, or null for never. */
  expiry?: string | null;
  /** The policy's JSON text, valid or not. */
  text?: string;
  /** The user's own policy text, kept when a preset replaced it. */
  setAside?: string;
}

/** The unsaved edits. The key is the token's ID, "new" for a new token, or "new:ID" for a duplicate. */
export const tokenDrafts: Store<Record<string, TokenDraft>> = userStore("token-drafts.v1", {});

export function setTokenDraft(key: string, draft: TokenDraft | undefined): void {
  const { [key]: _, ...others } = tokenDrafts.get();
  const isEmpty = Object.values(draft ?? {}).every((value) => value === undefined);
  tokenDrafts.set(draft && !isEmpty ? { ...others, [key]: draft } : others);
}
