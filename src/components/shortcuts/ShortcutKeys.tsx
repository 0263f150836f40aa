import type { ReactNode } from "react";
import { displayKey } from "./keys.ts";
import styles from "./Shortcuts.module.css";
import { SHORTCUTS, type ShortcutId } from "./table.ts";

export function ShortcutKeys({ id }: { id: ShortcutId }): ReactNode {
  return (
    <span className={styles.keys}>
      {SHORTCUTS[id].keys.map((key) => (
        <kbd key={key}>{displayKey(key)}</kbd>
      ))}
    </span>
  );
}
