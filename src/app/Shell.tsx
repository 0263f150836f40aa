import { Link, Outlet, useMatches, useNavigate } from "@tanstack/react-router";
import { MenuIcon, Search } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { Button } from "../components/Button.tsx";
import { Logo } from "../components/Logo.tsx";
import { lazyPanel } from "../components/lazyPanel.tsx";
import { Menu } from "../components/Menu.tsx";
import { useReadingPlace } from "../components/scroll/useReadingPlace.ts";
import { ShortcutHelp } from "../components/shortcuts/ShortcutHelp.tsx";
import { ShortcutKeys } from "../components/shortcuts/ShortcutKeys.tsx";
import { useShortcuts } from "../components/shortcuts/useShortcuts.ts";
import { Toasts } from "../components/Toasts.tsx";
import { startPoll } from "../queries/poll.ts";
import { AccountMenu } from "./AccountMenu.tsx";
import { HoverCards } from "./HoverCards.tsx";
import { printPage } from "./printPage.ts";
import styles from "./Shell.module.css";
import { StatusBanners } from "./StatusBanners.tsx";
import { usePages } from "./usePages.ts";
import { useTurnCount } from "./useTurnCount.ts";

const AppPalette = lazyPanel("the search", async () => (await import("./AppPalette.tsx")).AppPalette);

/**
 * Long enough for the first paint to finish, and short enough that the palette is loaded before it is needed.
 */
const PALETTE_PRELOAD_DELAY = 1500;

/** The frame around every page. `main` itself does not scroll: each page has its own scrolling element. */
export function Shell(): ReactNode {
  const [helpOpen, setHelpOpen] = useState(false);
  const [paletteOpen, setPaletteOpen] = useState(false);
  const pages = usePages();
  const navigate = useNavigate();
  const main = useReadingPlace<HTMLElement>(
    useMatches({ select: (matches) => `page ${matches.at(-1)?.id}` }),
  );
  useEffect(startPoll, []);
  useTurnCount();
  useEffect(() => {
    const timer = setTimeout(AppPalette.preload, PALETTE_PRELOAD_DELAY);
    return () => clearTimeout(timer);
  }, []);
  useShortcuts({
    "app.help": () => setHelpOpen(true),
    "app.palette": () => setPaletteOpen(true),
    "app.print": printPage,
  });
  return (
    <div className={styles.shell}>
      <header className={styles.bar}>
        <Link to="/dashboard/" className={styles.brand} aria-label="Slipway">
          <Logo />
          <span>Slipway</span>
        </Link>
        <nav aria-label="Main">
          <Link to="/dashboard/" activeOptions={{ includeSearch: false }}>
            Inbox
          </Link>
          {pages.map(({ to, label }) => (
            <Link key={to} to={to}>
              {label}
            </Link>
          ))}
        </nav>
        <Menu
          className={styles.pages}
          variant="quiet"
          icon={<MenuIcon />}
          label="Pages"
          items={[{ to: "/dashboard/", label: "Inbox" } as const, ...pages].map(({ to, label }) => ({
            label,
            run: () => navigate({ to }),
          }))}
        />
        <Button
          className={styles.palette}
          icon={<Search />}
          label="Search and commands"
          onClick={() => setPaletteOpen(true)}
        >
          <span>Search and commands</span>
          <ShortcutKeys id="app.palette" />
        </Button>
        <AccountMenu showHelp={() => setHelpOpen(true)} />
      </header>
      <StatusBanners />
      <main ref={main} className={styles.main}>
        <Outlet />
      </main>
      {helpOpen && <ShortcutHelp onClose={() => setHelpOpen(false)} />}
      {paletteOpen && <AppPalette onClose={() => setPaletteOpen(false)} />}
      <HoverCards />
      <Toasts />
    </div>
  );
}
