import { type CSSProperties, type ReactNode, useState } from "react";
import { initialsOf } from "../domain/text/characters.ts";
import styles from "./Avatar.module.css";

interface AvatarProps {
  name: string;
  picture?: string;
  size?: number;
  /** What the card that shows on hover is about. */
  card?: string;
}

/** A picture, or initials on a colour derived from the name if there is none or it fails to load. */
export function Avatar({ name, picture, size = 20, card }: AvatarProps): ReactNode {
  const [broken, setBroken] = useState<string>();
  const hue = [...name].reduce((hash, letter) => (hash * 31 + letter.charCodeAt(0)) % 360, 7);
  const style = { "--hue": hue, "--size": `${size}px` } as CSSProperties;
  return (
    <span
      className={styles.avatar}
      style={style}
      data-initials={initialsOf(name)}
      data-card={card}
      aria-hidden
    >
      {picture && picture !== broken && (
        <img src={picture} alt="" loading="lazy" onError={() => setBroken(picture)} />
      )}
    </span>
  );
}
