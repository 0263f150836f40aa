import { type ReactNode, useSyncExternalStore } from "react";
import { createStore } from "../domain/store.ts";
import { DAY, HOUR, MINUTE } from "../domain/time.ts";

const clock = createStore(0);
setInterval(() => clock.set(Date.now()), MINUTE);

// Making a formatter costs far more than using one.
let dates: Intl.DateTimeFormat | undefined;

function age(time: number): string {
  const elapsed = Date.now() - time;
  if (elapsed < MINUTE) return "just now";
  if (elapsed < HOUR) return `${Math.floor(elapsed / MINUTE)}m ago`;
  if (elapsed < DAY) return `${Math.floor(elapsed / HOUR)}h ago`;
  if (elapsed < 60 * DAY) return `${Math.floor(elapsed / DAY)}d ago`;
  dates ??= new Intl.DateTimeFormat(undefined, { dateStyle: "medium" });
  return dates.format(time);
}

/** How long ago, kept current, with the full time on hover. */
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
