import { useEffect } from "react";
import { createStore, type Store } from "../domain/store.ts";

/** Goes before every page's title, as "(3) " does. */
export const titlePrefix: Store<string> = createStore("");

export function useTitle(title: string | undefined): void {
  useEffect(() => {
    const show = (): void => {
      document.title = titlePrefix.get() + (title ? `${title} · Slipway` : "Slipway");
    };
    show();
    return titlePrefix.subscribe(show);
  }, [title]);
}
