import { type KeyboardEvent, type ReactNode, type ToggleEvent, useId, useRef, useState } from "react";
import { Button, type ButtonProps } from "./Button.tsx";
import styles from "./Menu.module.css";

export interface MenuItem {
  label: string;
  icon?: ReactNode;
  run: () => void;
}

interface MenuProps extends ButtonProps {
  /** False entries are left out, so that `condition && item` works. */
  items: (MenuItem | false | undefined)[];
}

const WIDTH = 220;

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const items = [...event.currentTarget.querySelectorAll("button")];
  const focusedIndex = items.indexOf(event.target as HTMLButtonElement);
  const nextIndex = { ArrowDown: focusedIndex + 1, ArrowUp: focusedIndex - 1, Home: 0, End: -1 }[event.key];
  if (event.key === "Tab") event.currentTarget.hidePopover();
  if (nextIndex === undefined) return;
  event.preventDefault();
  items.at(nextIndex % items.length)?.focus();
}

/** A button that opens a list of actions. The browser's popover handles Escape, outside clicks and focus return. */
export function Menu({ items, ...button }: MenuProps): ReactNode {
  const id = useId();
  const trigger = useRef<HTMLButtonElement>(null);
  // `open` is undefined until the menu first opens, and the items are not rendered before that. In a list
  // with a menu on every row, the items would otherwise be most of the DOM nodes.
  const [open, setOpen] = useState<boolean>();
  const positionMenu = (event: ToggleEvent<HTMLElement>): void => {
    setOpen(event.newState === "open");
    const buttonBox = trigger.current?.getBoundingClientRect();
    if (!buttonBox) return;
    const opensUpwards = buttonBox.bottom > innerHeight * 0.7;
    Object.assign(event.currentTarget.style, {
      width: `${WIDTH}px`,
      left: `${Math.max(8, buttonBox.right - WIDTH)}px`,
      top: opensUpwards ? "auto" : `${buttonBox.bottom + 4}px`,
      bottom: opensUpwards ? `${innerHeight - buttonBox.top + 4}px` : "auto",
      maxHeight: `${(opensUpwards ? buttonBox.top : innerHeight - buttonBox.bottom) - 8}px`,
    });
  };
  return (
    <>
      <Button
        ref={trigger}
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={open ?? false}
        {...button}
      />
      <div
        id={id}
        popover="auto"
        role="menu"
        className={styles.menu}
        onBeforeToggle={positionMenu}
        onToggle={(event) =>
          event.newState === "open" && event.currentTarget.querySelector("button")?.focus()
        }
        onKeyDown={moveFocus}
      >
        {open !== undefined &&
          items.map(
            (item) =>
              item && (
                <button
                  key={item.label}
                  type="button"
                  role="menuitem"
                  onClick={(event) => {
                    event.currentTarget.parentElement?.hidePopover();
                    item.run();
                  }}
                >
                  {item.icon}
                  {item.label}
                </button>
              ),
          )}
      </div>
    </>
  );
}
