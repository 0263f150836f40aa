// Shows a card when the mouse rests on an element with `data-card="user ann"`, "group core" or "request 42".

import { type ReactNode, useEffect, useState } from "react";
import { lazyPanel } from "../components/lazyPanel.tsx";

const HoverCard = lazyPanel(
  "the card",
  async () => (await import("../features/cards/HoverCard.tsx")).HoverCard,
);

const REST_TIME = 450;

function anchorAt({ clientX, clientY }: PointerEvent): Element | undefined {
  const stack = document.elementsFromPoint(clientX, clientY);
  const anchor = stack.find((element) => element.matches("[data-card]"));
  // A row's link covers the whole row. Anything else that covers the anchor, such as a menu, hides it.
  return stack[0]?.closest("[data-card], li a") ? anchor : undefined;
}

export function HoverCards(): ReactNode {
  const [anchor, setAnchor] = useState<Element>();
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout>;
    const follow = (event: Event): void => {
      clearTimeout(timer);
      const isPointer = event instanceof PointerEvent;
      if (isPointer && (event.target as Element).closest?.("[data-hover-card]")) return;
      if (isPointer && event.pointerType === "mouse" && event.buttons === 0)
        timer = setTimeout(() => setAnchor(anchorAt(event)), REST_TIME);
      else setAnchor(undefined);
    };
    const stopped = new AbortController();
    for (const type of ["pointermove", "pointerdown", "keydown", "wheel", "popstate"])
      addEventListener(type, follow, { capture: true, passive: true, signal: stopped.signal });
    return () => stopped.abort();
  }, []);
  return anchor && <HoverCard anchor={anchor} onClose={() => setAnchor(undefined)} />;
}
