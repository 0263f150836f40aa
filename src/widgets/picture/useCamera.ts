import { useState } from "react";
import {
  type Camera,
  fitZoom,
  keepInPane,
  MAX_ZOOM,
  nextZoom,
  showRegion,
  toPicture,
  zoomAround,
} from "../../domain/pictures/camera.ts";
import { clamp, type Point, type Region, type Size } from "../../domain/pictures/region.ts";

export interface CameraControl {
  camera: Camera;
  /** The size of what is shown, in the picture's pixels. */
  bounds: Size;
  pane: Size;
  /** Whether some of the picture is out of view. */
  overflows: boolean;
  fit: () => void;
  zoomTo: (zoom: number) => void;
  stepZoom: (direction: 1 | -1) => void;
  /** `around` is a point of the pane. */
  zoomBy: (factor: number, around: Point) => void;
  /** Moves the view by screen pixels. Returns false if it was at the edge already. */
  pan: (by: Point) => boolean;
  show: (region: Region) => void;
}

/** Until the user zooms, the picture fits the pane, at a zoom of `largestFit` at most. */
export function useCamera(bounds: Size, pane: Size, largestFit: number): CameraControl {
  const [chosen, setChosen] = useState<Camera>();
  const fitted = { zoom: Math.min(fitZoom(bounds, pane), largestFit), x: 0, y: 0 };
  const resolve = (camera: Camera = fitted): Camera => keepInPane(camera, bounds, pane);
  const camera = resolve(chosen);
  const change = (next: (from: Camera) => Camera): void => setChosen((from) => next(resolve(from)));
  const limit = (zoom: number): number => clamp(zoom, Math.min(fitted.zoom, 1) / 2, MAX_ZOOM);
  return {
    camera,
    bounds,
    pane,
    overflows: camera.zoom > fitZoom(bounds, pane),
    fit: () => setChosen(undefined),
    zoomTo: (zoom) => change((from) => ({ ...from, zoom })),
    stepZoom: (direction) => change((from) => ({ ...from, zoom: limit(nextZoom(from.zoom, direction)) })),
    zoomBy: (factor, around) =>
      change((from) => zoomAround(from, limit(from.zoom * factor), toPicture(from, pane, around))),
    pan(by) {
      const moved = ({ zoom, x, y }: Camera): Camera =>
        resolve({ zoom, x: x + by.x / zoom, y: y + by.y / zoom });
      const { x, y } = moved(camera);
      const moves = Math.hypot(x - camera.x, y - camera.y) * camera.zoom > 0.01;
      if (moves) change(moved);
      return moves;
    },
    show(region) {
      const next = showRegion(camera, pane, region);
      if (next !== camera) setChosen(next);
    },
  };
}
