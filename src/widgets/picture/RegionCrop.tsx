import { type ReactNode, useState } from "react";
import type { Region } from "../../domain/pictures/region.ts";
import styles from "./RegionCrop.module.css";

const MAX_HEIGHT = 200;

/** A part of a picture. Its size is known before the picture loads, so nothing moves when it does. */
export function RegionCrop({
  address,
  region,
  alt,
}: {
  address: string;
  region: Region;
  alt: string;
}): ReactNode {
  const { x, y, width, height } = region;
  const [pictureWidth, setPictureWidth] = useState<number>();
  const [isBroken, setBroken] = useState(false);
  const percent = (part: number, whole: number): string => `${(100 * part) / whole}%`;
  if (isBroken) return <span className={styles.broken}>The picture cannot be shown.</span>;
  return (
    <span
      className={styles.crop}
      style={{ width: width * Math.min(1, MAX_HEIGHT / height), aspectRatio: width / height }}
    >
      <img
        src={address}
        alt={alt}
        loading="lazy"
        // Until the picture's width is known, it is not shifted out of the crop: a lazy picture loads only
        // once it is in view.
        style={
          pictureWidth
            ? { left: percent(-x, width), top: percent(-y, height), width: percent(pictureWidth, width) }
            : { opacity: 0 }
        }
        onLoad={({ currentTarget }) => setPictureWidth(currentTarget.naturalWidth || 300)}
        onError={() => setBroken(true)}
      />
    </span>
  );
}
