import { CircleAlert, X } from "lucide-react";
import { type ReactNode, useEffect, useId } from "react";
import { createStore } from "../domain/store.ts";
import { Button } from "./Button.tsx";
import styles from "./Toasts.module.css";
import { useStore } from "./useStore.ts";

interface Toast {
  message: string;
  /** A failure stays until it is dismissed. */
  failed?: boolean;
  action?: { label: string; run: () => void };
}

const toasts = createStore<Toast[]>([]);
// The IDs of the mounted <Toasts> elements. A modal dialog makes the rest of the page inert, so each dialog
// has its own, and only the newest one shows the toasts.
const hosts = createStore<string[]>([]);

function dismiss(message: string): void {
  toasts.set(toasts.get().filter((other) => other.message !== message));
}

export function toast(message: string, options: Omit<Toast, "message"> = {}): void {
  const shown = { message, ...options };
  dismiss(message);
  toasts.set([...toasts.get().slice(-2), shown]);
  if (options.failed) return;
  setTimeout(() => toasts.get().includes(shown) && dismiss(message), options.action ? 12_000 : 4000);
}

export function Toasts(): ReactNode {
  const id = useId();
  useEffect(() => {
    hosts.set([...hosts.get(), id]);
    return () => hosts.set(hosts.get().filter((other) => other !== id));
  }, [id]);
  const shown = useStore(toasts);
  if (useStore(hosts).at(-1) !== id) return null;
  return (
    <div className={styles.toasts} aria-live="polite">
      {shown.map(({ message, failed, action }) => (
        <div key={message} role={failed ? "alert" : "status"} className={styles.toast}>
          {failed && <CircleAlert />}
          <span>{message}</span>
          {action && (
            <Button
              small
              onClick={() => {
                dismiss(message);
                action.run();
              }}
            >
              {action.label}
            </Button>
          )}
          <Button small variant="quiet" icon={<X />} label="Dismiss" onClick={() => dismiss(message)} />
        </div>
      ))}
    </div>
  );
}
