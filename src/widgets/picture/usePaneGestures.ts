import {
  type HTMLAttributes,
  type PointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
  useState,
} from "react";
import { toPicture } from "../../domain/pictures/camera.ts";
import { clamp, type Point, type Region, regionBetween } from "../../domain/pictures/region.ts";
import type { CameraControl } from "./useCamera.ts";

/** A shorter drag, in screen pixels, is a click. */
export const SHORTEST_DRAG = 4;

/** Pixels for each line, for mice that report the wheel's movement in lines. */
const WHEEL_LINE = 20;

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * A mouse's drag draws a region if `onDraw` is given. Any other drag pans, as does the wheel. Pinching zooms, as does
 * the wheel with Ctrl.
 */
export function usePaneGestures(
  element: RefObject<HTMLElement | null>,
  control: CameraControl,
  onDraw: ((region: Region) => void) | undefined,
): { handlers: HTMLAttributes<HTMLElement>; drawing: Region | undefined } {
  const pointers = useRef(new Map<number, Point>());
  const drawFrom = useRef<Point>(undefined);
  const [drawing, setDrawing] = useState<Region>();
  const inPane = ({ clientX, clientY }: { clientX: number; clientY: number }): Point => {
    const { left = 0, top = 0 } = element.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const inPicture = (point: Point): Point => toPicture(control.camera, control.pane, point);
  const regionTo = (point: Point): Region | undefined => {
    const [from, to] = [drawFrom.current, inPicture(point)];
    const isDrag = from && distance(from, to) * control.camera.zoom >= SHORTEST_DRAG;
    return isDrag ? regionBetween(from, to, control.bounds) : undefined;
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE;
    const [x, y] = [event.deltaX * unit, event.deltaY * unit];
    // A pinch on a touchpad also arrives as the wheel with Ctrl.
    if (event.ctrlKey || event.metaKey) control.zoomBy(Math.exp(-clamp(y, -30, 30) / 100), inPane(event));
    // At the picture's edge, the wheel scrolls the page.
    else if (!control.pan(event.shiftKey && !x ? { x: y, y: 0 } : { x, y })) return;
    event.preventDefault();
  });
  useEffect(() => {
    const pane = element.current;
    const listener = (event: WheelEvent): void => onWheel(event);
    // React's own wheel listeners are passive, and so cannot keep the page from scrolling.
    pane?.addEventListener("wheel", listener, { passive: false });
    return () => pane?.removeEventListener("wheel", listener);
  }, [element]);

  const finish = (event: PointerEvent): void => {
    const region = event.type === "pointerup" ? regionTo(inPane(event)) : undefined;
    pointers.current.delete(event.pointerId);
    drawFrom.current = undefined;
    setDrawing(undefined);
    if (region) onDraw?.(region);
  };
  const handlers: HTMLAttributes<HTMLElement> = {
    onPointerDown(event) {
      if (event.button > 1 || (event.target as Element).closest("button")) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      const draws = onDraw && event.pointerType !== "touch" && event.button === 0 && !event.shiftKey;
      if (draws) drawFrom.current = inPicture(inPane(event));
      else pointers.current.set(event.pointerId, inPane(event));
    },
    onPointerMove(event) {
      const [from, to] = [pointers.current.get(event.pointerId), inPane(event)];
      if (drawFrom.current) setDrawing(regionTo(to));
      if (!from) return;
      pointers.current.set(event.pointerId, to);
      const other = [...pointers.current.values()].find((point) => point !== to);
      if (!other) return void control.pan({ x: from.x - to.x, y: from.y - to.y });
      control.zoomBy((distance(to, other) || 1) / (distance(from, other) || 1), other);
    },
    onPointerUp: finish,
    onPointerCancel: finish,
  };
  return { handlers, drawing };
}
