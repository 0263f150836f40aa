import type { CSSProperties, ReactNode } from "react";
import { initialsOf } from "../domain/text/characters.ts";
import styles from "./Avatar.module.css";

/**
 * Initials on a colour derived from the name. Loading avatar pictures would tell a third party, such as
 * Gravatar, who is reading what.
 */
export function Avatar({ name, size = 20 }: { name: string; size?: number }): ReactNode {
  const initials = initialsOf(name);
  const hue = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 7);
  const style = { "--hue": hue, "--size": `${size}px` } as CSSProperties;
  return <span className={styles.avatar} style={style} title={name} data-initials={initials} aria-hidden />;
}
