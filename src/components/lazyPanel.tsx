import { type ComponentType, type ReactNode, useEffect, useEffectEvent } from "react";
import { createStore } from "../domain/store.ts";
import { toast } from "./Toasts.tsx";
import { useStore } from "./useStore.ts";

/**
 * Shows a toast saying that a script could not be loaded. It offers a reload, because a browser may not fetch
 * a failed script again before then.
 */
export function reportNotLoaded(what: string): void {
  toast(`Could not load ${what}. Check your connection, then reload.`, {
    failed: true,
    replaceable: true,
    action: { label: "Reload", run: () => location.reload() },
  });
}

/**
 * A dialog or drawer whose code is loaded when it first opens, or by `preload`. If loading fails, it shows a
 * toast and closes. With React's `lazy`, the error would replace the whole page.
 */
export function lazyPanel<Props extends { onClose: () => void }>(
  what: string,
  importPanel: () => Promise<ComponentType<Props>>,
): ComponentType<Props> & { preload: () => void } {
  const loaded = createStore<ComponentType<Props> | undefined>(undefined);
  const load = (): Promise<void> => importPanel().then(loaded.set);
  function LazyPanel(props: Props): ReactNode {
    const Panel = useStore(loaded);
    const giveUp = useEffectEvent(() => {
      reportNotLoaded(what);
      props.onClose();
    });
    useEffect(() => void load().catch(() => giveUp()), []);
    return Panel && <Panel {...props} />;
  }
  return Object.assign(LazyPanel, { preload: () => void load().catch(() => {}) });
}
