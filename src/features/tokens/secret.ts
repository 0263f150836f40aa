import { createStore, type Store } from "../../domain/store.ts";
import { fetchSecret, type Token } from "../../queries/tokens/tokens.ts";

/** The token whose secret dialog is open on the list page, if any. */
export const offeredSecret: Store<{ token: Token; isNew: boolean } | undefined> = createStore<
  { token: Token; isNew: boolean } | undefined
>(undefined);

export function nameOf({ note, ending }: Token): string {
  return note.trim() || `Token ending in ${ending}`;
}

/**
 * Copies a token's secret. Returns false if the browser refuses, as it does on a page served over plain HTTP.
 */
export async function copySecret({ id }: Token): Promise<boolean> {
  const secret = fetchSecret(id);
  try {
    // Safari allows a clipboard write only during the click, so start it now with a promise of the text.
    const blob = secret.then((text) => new Blob([text], { type: "text/plain" }));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    // If fetching the secret failed, throw that error instead of blaming the clipboard.
    await secret;
    return false;
  }
}
