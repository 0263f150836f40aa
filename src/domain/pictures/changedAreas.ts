// Finds the areas in which two pictures differ. It takes them a strip at a time, so that a large pair needs little
// memory and does not block the page.
import type { Region, Size } from "./region.ts";

/** The right and bottom edges are outside the box. */
interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface ChangeFinder {
  /** Compares one strip of RGBA pixels from each picture. `top` is the row at which the strip starts. */
  compare: (before: Uint8ClampedArray, after: Uint8ClampedArray, top: number) => void;
  /** Rectangles that cover every changed pixel, from top to bottom. */
  areas: () => Region[];
}

function join(a: Box, b: Box): Box {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

function joinNeighbours(boxes: Box[], gap: number): Box[] {
  const areNear = (a: Box, b: Box): boolean =>
    a.left - b.right < gap && b.left - a.right < gap && a.top - b.bottom < gap && b.top - a.bottom < gap;
  const joined: Box[] = [];
  for (let box of boxes) {
    // A box that has grown may reach others that it did not reach before.
    for (let at = 0; at < joined.length; at++) {
      const other = joined[at] as Box;
      if (!areNear(box, other)) continue;
      box = join(box, other);
      joined.splice(at, 1);
      at = -1;
    }
    joined.push(box);
  }
  return joined;
}

/** A pixel counts as changed if one of its channels differs by more than `tolerance`, out of 255. */
export function createChangeFinder({ width, height }: Size, tolerance = 0): ChangeFinder {
  // Changes nearer than this form one area, so that a changed word is not outlined letter by letter.
  const gap = Math.max(4, Math.ceil(Math.sqrt(width * height) / 48));
  const columns = Math.ceil(width / gap);
  const cells = new Map<number, Box>();
  const mark = (x: number, y: number): void => {
    const cell = Math.floor(y / gap) * columns + Math.floor(x / gap);
    const box = cells.get(cell);
    if (!box) return void cells.set(cell, { left: x, top: y, right: x + 1, bottom: y + 1 });
    box.left = Math.min(box.left, x);
    box.right = Math.max(box.right, x + 1);
    box.bottom = y + 1;
  };
  return {
    compare(before, after, top) {
      for (let at = 0; at < before.length; at++) {
        if (Math.abs((before[at] as number) - (after[at] as number)) <= tolerance) continue;
        const pixel = at >> 2;
        mark(pixel % width, top + Math.floor(pixel / width));
        // Skip the pixel's other channels.
        at |= 3;
      }
    },
    areas: () =>
      joinNeighbours([...cells.values()], gap)
        .map(({ left, top, right, bottom }) => ({
          x: left,
          y: top,
          width: right - left,
          height: bottom - top,
        }))
        .sort((a, b) => a.y - b.y || a.x - b.x),
  };
}
