import { createStore, type Store } from "../../domain/store.ts";
import { fetchSecret, type Token } from "../../queries/tokens/tokens.ts";

/** The token whose secret the list offers in a dialog. */
export const offeredSecret: Store<{ token: Token; isNew: boolean } | undefined> = createStore<
  { token: Token; isNew: boolean } | undefined
>(undefined);

export function nameOf({ note, ending }: Token): string {
  return note.trim() || `Token ending in ${ending}`;
}

/** False where the browser keeps its clipboard closed, as it does to a page served over plain HTTP. */
export async function copySecret({ id }: Token): Promise<boolean> {
  const secret = fetchSecret(id);
  try {
    // Safari allows the write only during the click, so the item has to carry the promise.
    const blob = secret.then((text) => new Blob([text], { type: "text/plain" }));
    blob.catch(() => {});
    await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    return true;
  } catch {
    // A failure of the server's is the one to report.
    await secret;
    return false;
  }
}
