import type { ComponentProps, ReactNode } from "react";
import styles from "./Button.module.css";
import { classes } from "./classes.ts";
import { type ShortcutId, shortcutHint } from "./shortcuts/table.ts";

export interface ButtonProps extends ComponentProps<"button"> {
  variant?: "default" | "primary" | "quiet" | "danger";
  small?: boolean;
  icon?: ReactNode;
  /** The accessible name and tooltip of a button that shows only an icon. */
  label?: string;
  /** Adds the shortcut's key to the tooltip. */
  shortcut?: ShortcutId;
}

/** Returns the CSS classes that make a link look like a button. */
export function buttonClass(variant: ButtonProps["variant"] = "default", small = false): string {
  return classes(styles.button, styles[variant], small && styles.small);
}

export function Button({
  variant,
  small,
  icon,
  label,
  shortcut,
  className,
  children,
  ...rest
}: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      title={shortcut ? shortcutHint(shortcut, label) : label}
      className={classes(buttonClass(variant, small), !children && styles.iconOnly, className)}
      {...rest}
    >
      {icon}
      {children}
    </button>
  );
}
