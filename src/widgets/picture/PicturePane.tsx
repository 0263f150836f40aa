import { type CSSProperties, type ReactNode, type RefCallback, useRef } from "react";
import { SVG_TYPE } from "../../domain/attachments/fileKind.ts";
import type { Side } from "../../domain/diff/patch.ts";
import { clamp, describeSize, type Region } from "../../domain/pictures/region.ts";
import styles from "./Picture.module.css";
import { RegionBox } from "./RegionBox.tsx";
import { type Regions, regionStyle } from "./regions.ts";
import type { CameraControl } from "./useCamera.ts";
import { usePaneGestures } from "./usePaneGestures.ts";
import type { Picture } from "./usePicture.ts";

export interface Layer {
  side: Side;
  /** Such as "Before" or "Revision 2". */
  label: string;
  picture: Picture;
}

/** How two pictures in one pane are combined. `share` is how much of the newer one shows, from 0 to 1. */
export interface Blend {
  mode: "swipe" | "onion" | "difference";
  share: number;
  setShare: (share: number) => void;
}

interface PicturePaneProps {
  name: string;
  /** One picture, or the older and the newer. */
  layers: Layer[];
  blend?: Blend;
  control: CameraControl;
  regions: Regions | undefined;
  outlines: Region[];
  selectedOutline: Region | undefined;
  /** Whether a drag pans even where it could draw a region. */
  pans: boolean;
  sizeRef?: RefCallback<HTMLElement>;
}

/** `dividerX` is the distance of the swipe's divider from the picture's left edge, in screen pixels. */
function blendStyle(blend: Blend | undefined, side: Side, dividerX: number): CSSProperties | undefined {
  if (blend?.mode === "onion") return side === "new" ? { opacity: blend.share } : undefined;
  if (blend?.mode !== "swipe") return undefined;
  return {
    clipPath: side === "new" ? `inset(0 0 0 ${dividerX}px)` : `inset(0 calc(100% - ${dividerX}px) 0 0)`,
  };
}

function BlendSlider({ mode, share, setShare }: Blend): ReactNode {
  // The swipe's slider moves with its divider, which has the newer picture on its right.
  const flip = (value: number): number => (mode === "swipe" ? 1 - value : value);
  return (
    <input
      type="range"
      aria-label={mode === "swipe" ? "Position of the divider" : "Opacity of the newer picture"}
      step={2}
      value={Math.round(flip(share) * 100)}
      onChange={({ target }) => setShare(flip(target.valueAsNumber / 100))}
    />
  );
}

export function PicturePane(props: PicturePaneProps): ReactNode {
  const { name, layers, blend, control, regions, outlines, selectedOutline, pans, sizeRef } = props;
  const { camera, pane, bounds } = control;
  const { zoom } = camera;
  const element = useRef<HTMLDivElement>(null);
  const onDraw = pans ? undefined : regions?.add;
  const { handlers, drawing } = usePaneGestures(element, control, onDraw);
  const [left, top] = [pane.width / 2 - camera.x * zoom, pane.height / 2 - camera.y * zoom];
  const [width, height] = [bounds.width * zoom, bounds.height * zoom];
  // The divider moves across the part of the picture that is in view.
  const [start, end] = [Math.max(0, left), Math.min(pane.width, left + width)];
  const divider = end - (blend?.share ?? 0) * (end - start);
  const marks = regions?.marks.filter(({ sides }) => layers.some(({ side }) => sides.includes(side))) ?? [];
  return (
    <figure className={styles.figure}>
      <figcaption>
        {layers.map(({ side, label, picture }) => (
          <span key={side}>{`${label} · ${describeSize(picture)}`}</span>
        ))}
        {blend && blend.mode !== "difference" && <BlendSlider {...blend} />}
      </figcaption>
      <div ref={sizeRef} className={styles.frame}>
        <div
          ref={element}
          className={styles.pane}
          data-draws={onDraw && true}
          data-overflows={control.overflows || undefined}
          {...handlers}
        >
          <div className={styles.sheet} style={{ left, top, width, height }}>
            <div className={styles.layers} data-blend={blend?.mode}>
              {layers.map(({ side, label, picture }) => (
                <img
                  key={side}
                  src={picture.image.src}
                  alt={`${name}, ${label.toLowerCase()}`}
                  draggable={false}
                  data-pixels={(zoom >= 2 && picture.type !== SVG_TYPE) || undefined}
                  style={{
                    ...regionStyle({ x: 0, y: 0, ...picture }, zoom),
                    ...blendStyle(blend, side, divider - left),
                  }}
                />
              ))}
            </div>
            {outlines.map((area) => (
              <div
                key={`${area.x} ${area.y}`}
                className={styles.outline}
                style={regionStyle(area, zoom)}
                data-selected={area === selectedOutline || undefined}
              />
            ))}
            {regions &&
              marks.map((mark) =>
                // A region on both pictures has its controls only on the newer one.
                layers.some(({ side }) => side === mark.sides.at(-1)) ? (
                  <RegionBox key={mark.key} mark={mark} regions={regions} control={control} />
                ) : (
                  <div
                    key={mark.key}
                    className={styles.region}
                    style={regionStyle(mark.region, zoom)}
                    data-draft={mark.author === undefined || undefined}
                  />
                ),
              )}
            {drawing && <div className={styles.region} style={regionStyle(drawing, zoom)} data-draft />}
          </div>
          {blend?.mode === "swipe" && (
            <div
              className={styles.divider}
              style={{ left: divider }}
              onPointerDown={(event) => {
                event.stopPropagation();
                event.currentTarget.setPointerCapture(event.pointerId);
              }}
              onPointerMove={({ currentTarget, pointerId, clientX }) => {
                if (!currentTarget.hasPointerCapture(pointerId)) return;
                const x = clientX - (element.current?.getBoundingClientRect().left ?? 0);
                blend.setShare(clamp((end - x) / (end - start), 0, 1));
              }}
            />
          )}
        </div>
      </div>
    </figure>
  );
}
