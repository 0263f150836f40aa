// The wall as a full-screen page, for an unattended display.

import { Link } from "@tanstack/react-router";
import { Maximize, Settings2 } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { Button, buttonClass } from "../../components/Button.tsx";
import { useStore } from "../../components/useStore.ts";
import { useTitle } from "../../components/useTitle.ts";
import type { WallSearch } from "../../domain/wall/search.ts";
import { wallAccess } from "../../queries/wall/access.ts";
import styles from "./KioskPage.module.css";
import { linkToken } from "./linkToken.ts";
import { usePointerActive, useWakeLock } from "./unattended.ts";
import { Wall } from "./Wall.tsx";

function toggleFullScreen(): void {
  void (document.fullscreenElement
    ? document.exitFullscreen()
    : document.documentElement.requestFullscreen());
}

export function KioskPage({ search }: { search: WallSearch }): ReactNode {
  const token = useStore(linkToken);
  const access = useMemo(() => wallAccess(token), [token]);
  useTitle(search.title ?? "Wall");
  useWakeLock();
  return (
    <main className={styles.page} data-active={usePointerActive()}>
      <Wall key={token} search={search} access={access} unattended />
      <div className={styles.controls}>
        {document.fullscreenEnabled && (
          <Button icon={<Maximize />} onClick={toggleFullScreen}>
            Full screen
          </Button>
        )}
        <Link to="/kiosk/setup" search={search} className={buttonClass()}>
          <Settings2 />
          Set up
        </Link>
      </div>
    </main>
  );
}
