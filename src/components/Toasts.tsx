import { CircleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useId } from "react";
import { createStore } from "../domain/store.ts";
import { directionOf } from "../domain/text/direction.ts";
import { Button } from "./Button.tsx";
import styles from "./Toasts.module.css";
import { useStore } from "./useStore.ts";

interface Toast {
  message: string;
  /** The user's text that the toast is about. It tells apart toasts that have the same message. */
  quote?: string;
  /** A failure stays until it is dismissed. */
  failed?: boolean;
  action?: { label: string; run: () => void };
  /**
   * Whether newer toasts may push this one out. By default a toast with an action stays for its full time,
   * because its Undo can hold the only copy of a text.
   */
  replaceable?: boolean;
}

const MAX_REPLACEABLE = 3;
const MAX_QUOTE_LENGTH = 200;

let lastId = 0;
const toasts = createStore<(Toast & { id: number })[]>([]);
// The IDs of the mounted <Toasts> elements. A modal dialog makes the rest of the page inert, so each dialog
// has its own, and only the newest one shows the toasts.
const hosts = createStore<string[]>([]);

function dismiss(id: number): void {
  toasts.set(toasts.get().filter((other) => other.id !== id));
}

export function toast(message: string, options: Omit<Toast, "message"> = {}): void {
  const id = ++lastId;
  const recent = toasts
    .get()
    .filter((other) => other.replaceable && other.message !== message)
    .slice(1 - MAX_REPLACEABLE);
  const kept = toasts.get().filter((other) => !other.replaceable || recent.includes(other));
  toasts.set([...kept, { id, message, replaceable: !options.action, ...options }]);
  if (!options.failed) setTimeout(() => dismiss(id), options.action ? 12_000 : 4000);
}

export function Toasts(): ReactNode {
  const host = useId();
  useEffect(() => {
    hosts.set([...hosts.get(), host]);
    return () => hosts.set(hosts.get().filter((other) => other !== host));
  }, [host]);
  const shown = useStore(toasts);
  if (useStore(hosts).at(-1) !== host) return null;
  return (
    <div className={styles.toasts} aria-live="polite">
      {shown.map(({ id, message, quote, failed, action }) => (
        <div key={id} role={failed ? "alert" : "status"} className={styles.toast}>
          {failed && <CircleAlert />}
          <span>
            {message}
            {quote && <q dir={directionOf(quote)}>{quote.slice(0, MAX_QUOTE_LENGTH)}</q>}
          </span>
          {action && (
            <Button
              small
              onClick={() => {
                dismiss(id);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <Button small variant="quiet" icon={<X />} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
