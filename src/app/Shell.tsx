import { Link, Outlet } from "@tanstack/react-router";
import { type ReactNode, useEffect, useState } from "react";
import { Logo } from "../components/Logo.tsx";
import { ShortcutHelp } from "../components/shortcuts/ShortcutHelp.tsx";
import { useShortcuts } from "../components/shortcuts/useShortcuts.ts";
import { Toasts } from "../components/Toasts.tsx";
import "../queries/budget.ts";
import { startPoll } from "../queries/poll.ts";
import { AccountMenu } from "./AccountMenu.tsx";
import styles from "./Shell.module.css";
import { StatusBanners } from "./StatusBanners.tsx";

/** The frame around every page. `main` is a column that does not scroll: each page brings its own scroller. */
export function Shell(): ReactNode {
  const [helpOpen, setHelpOpen] = useState(false);
  useEffect(startPoll, []);
  useShortcuts({ "app.help": () => setHelpOpen(true) });
  return (
    <div className={styles.shell}>
      <header className={styles.bar}>
        <Link to="/dashboard/" className={styles.brand} aria-label="Slipway">
          <Logo />
          <span>Slipway</span>
        </Link>
        <nav aria-label="Main">
          <Link to="/dashboard/">Inbox</Link>
        </nav>
        <AccountMenu showHelp={() => setHelpOpen(true)} />
      </header>
      <StatusBanners />
      <main className={styles.main}>
        <Outlet />
      </main>
      {helpOpen && <ShortcutHelp onClose={() => setHelpOpen(false)} />}
      <Toasts />
    </div>
  );
}
