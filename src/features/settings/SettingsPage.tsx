import type { ReactNode } from "react";
import { useTitle } from "../../components/useTitle.ts";
import styles from "./Settings.module.css";

/** `children` are the sections. The route lists them, so that any feature can bring its own. */
export function SettingsPage({ children }: { children: ReactNode }): ReactNode {
  useTitle("Settings");
  return (
    <div className={styles.page}>
      <header>
        <h1>Settings</h1>
        <p>Preferences apply at once, and are kept in this browser.</p>
      </header>
      {children}
    </div>
  );
}
