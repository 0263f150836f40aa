import type { ReactNode } from "react";
import { Dialog } from "../Dialog.tsx";
import { ShortcutKeys } from "./ShortcutKeys.tsx";
import styles from "./Shortcuts.module.css";
import { SECTIONS, SHORTCUTS, type ShortcutId } from "./table.ts";

export function ShortcutHelp({ onClose }: { onClose: () => void }): ReactNode {
  const ids = Object.keys(SHORTCUTS) as ShortcutId[];
  return (
    <Dialog title="Keyboard shortcuts" wide onClose={onClose}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the list scrolls, and holds nothing else to focus */}
      <div className={styles.help} tabIndex={0} data-autofocus>
        {Object.entries(SECTIONS).map(([section, title]) => (
          <section key={section}>
            <h3>{title}</h3>
            <dl>
              {ids
                .filter((id) => id.startsWith(`${section}.`))
                .map((id) => (
                  <div key={id}>
                    <dt>{SHORTCUTS[id].label}</dt>
                    <dd>
                      <ShortcutKeys id={id} />
                    </dd>
                  </div>
                ))}
            </dl>
          </section>
        ))}
      </div>
    </Dialog>
  );
}
