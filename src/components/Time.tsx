import { type ReactNode, useSyncExternalStore } from "react";
import { createStore } from "../domain/store.ts";
import { DAY, HOUR, MINUTE } from "../domain/time.ts";

const clock = createStore(0);
setInterval(() => clock.set(Date.now()), MINUTE);

// Creating a date formatter is much slower than using one, so it is created once, on first use.
let dateFormat: Intl.DateTimeFormat | undefined;

function age(time: number): string {
  const elapsed = Date.now() - time;
  if (elapsed < MINUTE) return "just now";
  if (elapsed < HOUR) return `${Math.floor(elapsed / MINUTE)}m ago`;
  if (elapsed < DAY) return `${Math.floor(elapsed / HOUR)}h ago`;
  if (elapsed < 60 * DAY) return `${Math.floor(elapsed / DAY)}d ago`;
  dateFormat ??= new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
  return dateFormat.format(time);
}

/** Shows how long ago a time was, and updates every minute. The tooltip has the exact time. */
export function Time({ value, className }: { value: string; className?: string }): ReactNode {
  const text = useSyncExternalStore(clock.subscribe, () => age(Date.parse(value)));
  return (
    <time
      dateTime={value}
      className={className}
      onPointerEnter={(event) => {
        event.currentTarget.title = new Date(value).toLocaleString();
      }}
    >
      {text}
    </time>
  );
}
