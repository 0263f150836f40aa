import { type CSSProperties, type ReactNode, useEffect, useRef } from "react";
import styles from "./Cards.module.css";
import { GroupCard, PersonCard } from "./PeopleCards.tsx";
import { RequestCard } from "./RequestCard.tsx";

const WIDTH = 320;
const MARGIN = 8;
/** With less room than this below the anchor, the card goes above it. */
const TALLEST = 280;

function placeBeside(anchor: Element): CSSProperties {
  const { left, top, bottom } = anchor.getBoundingClientRect();
  const isAbove = innerHeight - bottom < TALLEST && top > innerHeight - bottom;
  return {
    width: WIDTH,
    left: Math.max(MARGIN, Math.min(left, innerWidth - WIDTH - MARGIN)),
    ...(isAbove ? { bottom: innerHeight - top + 4 } : { top: bottom + 4 }),
  };
}

/** The card for what the anchor's `data-card` names. Everything on a card is also on the page that it links to. */
export function HoverCard({ anchor, onClose }: { anchor: Element; onClose: () => void }): ReactNode {
  const card = useRef<HTMLElement>(null);
  const [, kind, name = ""] = /^(\w+) (.*)/s.exec(anchor.getAttribute("data-card") ?? "") ?? [];
  useEffect(() => {
    // As a popover, it is drawn above everything else.
    card.current?.togglePopover(true);
  }, []);
  return (
    <aside
      ref={card}
      popover="manual"
      aria-label={`About ${kind === "request" ? "#" : ""}${name}`}
      data-hover-card
      className={styles.card}
      style={placeBeside(anchor)}
      onClickCapture={({ target }) => (target as Element).closest("a") && setTimeout(onClose)}
    >
      {kind === "user" && <PersonCard username={name} />}
      {kind === "group" && <GroupCard name={name} />}
      {kind === "request" && <RequestCard id={Number(name)} />}
    </aside>
  );
}
