import { X } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { createPortal } from "react-dom";
import type { Load } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { isComposing } from "../../components/shortcuts/keys.ts";
import { useStore } from "../../components/useStore.ts";
import { plural } from "../../domain/text/plural.ts";
import { formatSize } from "../../domain/text/size.ts";
import { callsThisHour } from "../../queries/budget.ts";
import { callOf } from "../../queries/explore.ts";
import { loads } from "../../queries/health.ts";
import { CallLink } from "./CallLink.tsx";
import styles from "./Drawer.module.css";

function Row({ load }: { load: Load }): ReactNode {
  const call = callOf(load.url);
  const name = call === undefined ? new URL(load.url).pathname : `/${call}`;
  return (
    <tr>
      <td>{new Date(load.startedAt).toTimeString().slice(0, 8)}</td>
      <td className={load.state === "failed" ? styles.failed : undefined} title={load.error?.message}>
        {load.status ?? load.state}
      </td>
      <td>{load.milliseconds !== undefined && `${load.milliseconds} ms`}</td>
      <td>{load.bytes !== undefined && formatSize(load.bytes)}</td>
      <td>
        {load.method}{" "}
        {load.method === "GET" && call !== undefined ? <CallLink call={call}>{name}</CallLink> : name}
      </td>
    </tr>
  );
}

/** A live list of this tab's API calls. It is not modal, so the page can be used while it is open. */
export function ConsoleDrawer({ onClose }: { onClose: () => void }): ReactNode {
  const latest = useStore(loads);
  const closeButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const opener = document.activeElement;
    closeButton.current?.focus();
    return () => {
      if (opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
    };
  }, []);
  return createPortal(
    <section
      aria-label="API console"
      className={styles.drawer}
      onKeyDown={(event) => event.key === "Escape" && !isComposing(event.nativeEvent) && onClose()}
    >
      <div className={styles.head}>
        <h2>API console</h2>
        <span>
          {plural(callsThisHour(), "call")} in the last hour, from all tabs. A default server allows 1,000.
        </span>
        <CallLink call="">Explorer</CallLink>
        <Button ref={closeButton} variant="quiet" icon={<X />} label="Close the console" onClick={onClose} />
      </div>
      <div className={styles.loads}>
        <table>
          <thead>
            <tr>
              {["Started", "Status", "Time", "Size", "Call"].map((title) => (
                <th key={title}>{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {latest.map((load) => (
              <Row key={load.id} load={load} />
            ))}
          </tbody>
        </table>
      </div>
    </section>,
    document.querySelector("main")?.parentElement ?? document.body,
  );
}
