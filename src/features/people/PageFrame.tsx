// The parts that the pages about people and groups share.

import { Link } from "@tanstack/react-router";
import { type ReactNode, useRef } from "react";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { UserText } from "../../components/UserText.tsx";
import { useTitle } from "../../components/useTitle.ts";
import styles from "./People.module.css";

interface PageFrameProps {
  title: string;
  icon?: ReactNode;
  /** Under the title. */
  facts?: ReactNode;
  actions?: ReactNode;
  /** Links to the page's parts. */
  tabs?: ReactNode;
  children: ReactNode;
}

export function PageFrame({ title, icon, facts, actions, tabs, children }: PageFrameProps): ReactNode {
  useTitle(title);
  return (
    <div className={styles.page}>
      <header>
        {icon}
        <div className={styles.name}>
          <h1>
            <UserText>{title}</UserText>
          </h1>
          {facts}
        </div>
        {actions}
      </header>
      {tabs && (
        <nav aria-label={title} className={styles.tabs}>
          {tabs}
        </nav>
      )}
      {children}
    </div>
  );
}

export function DirectoryTabs(): ReactNode {
  return (
    <>
      <Link to="/users/">People</Link>
      <Link to="/groups/">Groups</Link>
    </>
  );
}

interface SearchBoxProps {
  label: string;
  initial?: string;
  onChange?: (text: string) => void;
}

export function SearchBox({ label, initial, onChange }: SearchBoxProps): ReactNode {
  const box = useRef<HTMLInputElement>(null);
  useShortcuts({ "inbox.search": () => box.current?.select() });
  return (
    <input
      ref={box}
      type="search"
      name="q"
      className={styles.search}
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      defaultValue={initial}
      onChange={(event) => onChange?.(event.target.value)}
    />
  );
}
