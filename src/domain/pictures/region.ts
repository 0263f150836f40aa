// A comment's region is in whole pixels of the picture at its natural size, from the top left corner.

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Region extends Point, Size {}

export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** Reads a comment's `extra_data`, where the server's pages store the numbers as strings. */
export function readRegion(data: Record<string, unknown> = {}): Region | undefined {
  const read = (key: string): number => Math.trunc(Number.parseFloat(String(data[key])));
  const region = { x: read("x"), y: read("y"), width: read("width"), height: read("height") };
  const isValid = Object.values(region).every(Number.isFinite) && region.width > 0 && region.height > 0;
  return isValid ? region : undefined;
}

/** The pixels that a drag between two points touches. Undefined if it misses the picture. */
export function regionBetween(from: Point, to: Point, picture: Size): Region | undefined {
  const span = (a: number, b: number, length: number): [number, number] => {
    const start = clamp(Math.floor(Math.min(a, b)), 0, length);
    return [start, clamp(Math.ceil(Math.max(a, b)), 0, length) - start];
  };
  const [x, width] = span(from.x, to.x, picture.width);
  const [y, height] = span(from.y, to.y, picture.height);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function moveRegion(region: Region, by: Point, picture: Size): Region {
  return {
    ...region,
    x: clamp(Math.round(region.x + by.x), 0, picture.width - region.width),
    y: clamp(Math.round(region.y + by.y), 0, picture.height - region.height),
  };
}

/** Moves the bottom right corner. */
export function resizeRegion(region: Region, by: Point, picture: Size): Region {
  return {
    ...region,
    width: clamp(Math.round(region.width + by.x), 1, picture.width - region.x),
    height: clamp(Math.round(region.height + by.y), 1, picture.height - region.y),
  };
}

export function describeSize({ width, height }: Size): string {
  return `${width} × ${height}`;
}

export function describeRegion(region: Region): string {
  return `${describeSize(region)} at ${region.x}, ${region.y}`;
}
