// The layout of one timeline entry: an icon, a heading and a body that can be folded.

import { type ReactNode, useLayoutEffect, useRef } from "react";
import styles from "./Timeline.module.css";

interface TimelineCardProps {
  id: string;
  label: string;
  icon: ReactNode;
  heading: ReactNode;
  /** Hides the body. The browser's find-in-page still searches it, and a match calls `onFound`. */
  isFolded?: boolean;
  onFound?: () => void;
  children: ReactNode;
}

export function TimelineCard({
  id,
  label,
  icon,
  heading,
  isFolded,
  onFound,
  children,
}: TimelineCardProps): ReactNode {
  const body = useRef<HTMLDivElement>(null);
  // React supports neither hidden="until-found" nor its `beforematch` event, so they are set up by hand.
  useLayoutEffect(() => {
    const element = body.current;
    if (!element || !isFolded || !onFound) return;
    element.setAttribute("hidden", "until-found");
    element.addEventListener("beforematch", onFound);
    return () => {
      element.removeAttribute("hidden");
      element.removeEventListener("beforematch", onFound);
    };
  }, [isFolded, onFound]);
  return (
    <li id={id} aria-label={label} tabIndex={-1} data-entry className={styles.entry}>
      <span className={styles.icon}>{icon}</span>
      <div data-heading className={styles.heading}>
        {heading}
      </div>
      <div ref={body} className={styles.body}>
        {children}
      </div>
    </li>
  );
}
