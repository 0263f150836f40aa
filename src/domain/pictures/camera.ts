// Zooming and panning. A "pane" is the area of the screen in which a picture is shown.
import { clamp, type Point, type Region, type Size } from "./region.ts";

/**
 * `x` and `y` are the point of the picture at the middle of the pane. `zoom` is screen pixels per picture
 * pixel.
 */
export interface Camera extends Point {
  zoom: number;
}

export const MAX_ZOOM = 32;
const ZOOM_STEPS = [0.05, 0.1, 0.25, 1 / 3, 0.5, 0.75, 1, 1.5, 2, 3, 4, 8, 16, MAX_ZOOM];

/** The space around a picture, in screen pixels. It leaves room for the number of a region at the edge. */
const MARGIN = 20;

/** An icon is enlarged up to this size, so that a part of it can be picked. */
const SMALL_PICTURE = 128;

/** The zoom at which a picture is meant to be seen. A name such as "logo@2x.png" is for a dense screen. */
export function naturalZoom(filename: string, { width, height }: Size): number {
  const density = Number(/@([23])x\.\w+$/.exec(filename)?.[1] ?? 1);
  const enlarged = Math.floor(SMALL_PICTURE / Math.max(width, height));
  return enlarged > 1 ? Math.min(enlarged, MAX_ZOOM) : 1 / density;
}

/** The largest zoom that shows the whole picture. */
export function fitZoom(picture: Size, pane: Size): number {
  const room = (length: number): number => Math.max(1, length - 2 * MARGIN);
  return Math.min(room(pane.width) / picture.width, room(pane.height) / picture.height, MAX_ZOOM);
}

/** Centres a picture that fits in the pane, and keeps a larger one from leaving it. */
export function keepInPane({ zoom, x, y }: Camera, picture: Size, pane: Size): Camera {
  const keep = (middle: number, side: keyof Size): number => {
    const reach = Math.min((pane[side] / 2 - MARGIN) / zoom, picture[side] / 2);
    return clamp(middle, reach, picture[side] - reach);
  };
  return { zoom, x: keep(x, "width"), y: keep(y, "height") };
}

/** Converts a point of the pane to a point of the picture. */
export function toPicture({ zoom, x, y }: Camera, pane: Size, point: Point): Point {
  return { x: x + (point.x - pane.width / 2) / zoom, y: y + (point.y - pane.height / 2) / zoom };
}

/** Changes the zoom so that one point of the picture stays where it is on the screen. */
export function zoomAround(camera: Camera, zoom: number, fixed: Point): Camera {
  const ratio = camera.zoom / zoom;
  return { zoom, x: fixed.x + (camera.x - fixed.x) * ratio, y: fixed.y + (camera.y - fixed.y) * ratio };
}

export function nextZoom(zoom: number, direction: 1 | -1): number {
  // A step that is very near the present zoom would seem to do nothing.
  return direction === 1
    ? (ZOOM_STEPS.find((step) => step > zoom * 1.05) ?? MAX_ZOOM)
    : (ZOOM_STEPS.findLast((step) => step < zoom / 1.05) ?? 0);
}

/** Brings a region into view. If it is in view already, it returns the same camera. */
export function showRegion(camera: Camera, pane: Size, region: Region): Camera {
  const [x, y] = [region.x + region.width / 2, region.y + region.height / 2];
  const isInView =
    (Math.abs(x - camera.x) * 2 + region.width) * camera.zoom <= pane.width &&
    (Math.abs(y - camera.y) * 2 + region.height) * camera.zoom <= pane.height;
  return isInView ? camera : { zoom: Math.min(camera.zoom, fitZoom(region, pane)), x, y };
}

/** A region in the middle of what is in view, as a start for placing one without a mouse. */
export function middleRegion(camera: Camera, pane: Size, picture: Size): Region {
  const place = (middle: number, side: keyof Size): [number, number] => {
    const length = Math.ceil(Math.min(picture[side], pane[side] / camera.zoom) / 4);
    return [clamp(Math.round(middle - length / 2), 0, picture[side] - length), length];
  };
  const [[x, width], [y, height]] = [place(camera.x, "width"), place(camera.y, "height")];
  return { x, y, width, height };
}
