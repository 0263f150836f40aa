import {
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useRef,
  useState,
} from "react";
import {
  describeRegion,
  moveRegion,
  type Point,
  type Region,
  resizeRegion,
} from "../../domain/pictures/region.ts";
import styles from "./Picture.module.css";
import { ARROWS, type RegionMark, type Regions, regionStyle } from "./regions.ts";
import type { CameraControl } from "./useCamera.ts";
import { SHORTEST_DRAG } from "./usePaneGestures.ts";

/** How far an arrow key moves a region, in screen pixels. With Alt, it is one pixel of the picture. */
const KEY_STEP = 10;

interface RegionBoxProps {
  mark: RegionMark;
  regions: Regions;
  control: CameraControl;
}

function NumberTag({ mark, regions }: Omit<RegionBoxProps, "control">): ReactNode {
  // Regions that start at the same point have their numbers in a row.
  const earlierMarks = regions.marks.filter(
    ({ number, region }) => number < mark.number && region.x === mark.region.x && region.y === mark.region.y,
  );
  const style = { "--position": earlierMarks.length } as CSSProperties;
  return mark.author === undefined ? (
    <span className={styles.tag} style={style}>
      {mark.number}
    </span>
  ) : (
    <button
      type="button"
      aria-label={`Region ${mark.number}, by ${mark.author}`}
      title={mark.author}
      className={styles.tag}
      style={style}
      onClick={() => regions.open(mark.key)}
    >
      {mark.number}
    </button>
  );
}

/**
 * The region of a published comment. Only its number takes clicks, so that a new region can be drawn inside
 * it.
 */
function PublishedBox({ mark, regions, control }: RegionBoxProps): ReactNode {
  return (
    <div
      className={styles.region}
      style={regionStyle(mark.region, control.camera.zoom)}
      data-selected={regions.selected?.key === mark.key || undefined}
    >
      <NumberTag mark={mark} regions={regions} />
    </div>
  );
}

function DraftBox({ mark, regions, control }: RegionBoxProps): ReactNode {
  const { zoom } = control.camera;
  const box = useRef<HTMLButtonElement>(null);
  const drag = useRef<{ from: Point; change: typeof moveRegion }>(undefined);
  const wasDragged = useRef(false);
  // The region is saved when the pointer or the key is released.
  const [unsavedRegion, setMoving] = useState<Region>();
  const region = unsavedRegion ?? mark.region;
  const selected = regions.selected?.key === mark.key ? regions.selected : undefined;
  useEffect(() => {
    if (selected?.takesFocus) box.current?.focus({ preventScroll: true, focusVisible: true });
  }, [selected]);

  const save = (): void => {
    if (unsavedRegion) regions.move(mark.key, unsavedRegion);
    drag.current = undefined;
    setMoving(undefined);
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const change = (event.target as Element).matches("[data-corner]") ? resizeRegion : moveRegion;
    drag.current = { from: { x: event.clientX, y: event.clientY }, change };
    wasDragged.current = false;
  };
  const onPointerMove = ({ clientX, clientY }: PointerEvent): void => {
    if (!drag.current) return;
    const [x, y] = [clientX - drag.current.from.x, clientY - drag.current.from.y];
    wasDragged.current ||= Math.hypot(x, y) >= SHORTEST_DRAG;
    if (wasDragged.current)
      setMoving(drag.current.change(mark.region, { x: x / zoom, y: y / zoom }, control.bounds));
  };
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const arrow = ARROWS[event.key];
    if (event.key === "Escape") {
      event.currentTarget.closest<HTMLElement>("[tabindex]")?.focus({ preventScroll: true });
      regions.dropIfEmpty(mark.key);
    } else if (arrow) {
      const step = event.altKey ? 1 : Math.max(1, Math.round(KEY_STEP / zoom));
      const change = event.shiftKey ? resizeRegion : moveRegion;
      const next = change(region, { x: arrow.x * step, y: arrow.y * step }, control.bounds);
      setMoving(next);
      control.show(next);
    } else return;
    event.preventDefault();
  };
  return (
    <button
      ref={box}
      type="button"
      aria-label={`Region ${mark.number}, your draft, ${describeRegion(region)}`}
      title="Arrow keys move it, and resize it with Shift. Enter opens its comment."
      className={styles.region}
      style={regionStyle(region, zoom)}
      data-selected={selected && true}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={save}
      onPointerCancel={save}
      onKeyDown={onKeyDown}
      onKeyUp={save}
      onBlur={save}
      // `detail`, the click count, is 0 for a click made with the keyboard.
      onClick={({ detail }) => (detail === 0 || !wasDragged.current) && regions.open(mark.key)}
    >
      <NumberTag mark={mark} regions={regions} />
      <span data-corner className={styles.corner} />
    </button>
  );
}

export function RegionBox(props: RegionBoxProps): ReactNode {
  return props.mark.author === undefined ? <DraftBox {...props} /> : <PublishedBox {...props} />;
}
