import fc from "fast-check";
import { expect, test } from "vitest";
import {
  keepInPane,
  middleRegion,
  naturalZoom,
  nextZoom,
  showRegion,
  toPicture,
  zoomAround,
} from "./camera.ts";
import { createChangeFinder } from "./changedAreas.ts";
import { moveRegion, readRegion, regionBetween, resizeRegion } from "./region.ts";

const picture = { width: 400, height: 300 };
const pane = { width: 200, height: 200 };
const coordinate = fc.double({ min: -100, max: 500, noNaN: true });
const point = fc.record({ x: coordinate, y: coordinate });

test("reads a region as the server's pages store it", () => {
  expect(readRegion({ x: "0", y: "12.7", width: 30, height: "40" })).toEqual({
    x: 0,
    y: 12,
    width: 30,
    height: 40,
  });
  for (const width of [undefined, null, "", "wide", 0, -4, "Infinity"])
    expect(readRegion({ x: 1, y: 1, width, height: 1 })).toBeUndefined();
});

test("a region is whole pixels inside the picture, however it is drawn, placed, moved or resized", () => {
  fc.assert(
    fc.property(point, point, point, fc.constantFrom(0.1, 1, 32), (from, to, by, zoom) => {
      const placed = middleRegion(keepInPane({ ...from, zoom }, picture, pane), pane, picture);
      const drawn = regionBetween(from, to, picture) ?? placed;
      for (const region of [
        placed,
        drawn,
        moveRegion(drawn, by, picture),
        resizeRegion(drawn, by, picture),
      ]) {
        const { x, y, width, height } = region;
        expect([x, y, width, height].every(Number.isInteger)).toBe(true);
        expect(Math.min(x, y, width - 1, height - 1, 400 - x - width, 300 - y - height) >= 0).toBe(true);
      }
    }),
    { seed: 20 },
  );
  expect(regionBetween({ x: -30, y: 5 }, { x: -2, y: 50 }, picture)).toBeUndefined();
});

test("zooming keeps the point under the pointer", () => {
  const [camera, pointer] = [
    { zoom: 1, x: 200, y: 150 },
    { x: 30, y: 170 },
  ];
  const under = toPicture(camera, pane, pointer);
  expect(toPicture(zoomAround(camera, 4, under), pane, pointer)).toEqual(under);
  expect([nextZoom(0.98, 1), nextZoom(0.98, -1), nextZoom(32, 1)]).toEqual([1.5, 0.75, 32]);
});

test("the view moves to a region only if it is out of view, and zooms out to hold it", () => {
  const camera = { zoom: 2, x: 50, y: 50 };
  expect(showRegion(camera, pane, { x: 10, y: 10, width: 20, height: 20 })).toBe(camera);
  expect(showRegion(camera, pane, { x: 0, y: 200, width: 320, height: 20 })).toEqual({
    zoom: 0.5,
    x: 160,
    y: 210,
  });
});

test("a picture for a dense screen starts smaller, and an icon larger", () => {
  expect(naturalZoom("form@2x.png", picture)).toBe(0.5);
  expect(naturalZoom("form.png", picture)).toBe(1);
  expect(naturalZoom("icon.png", { width: 16, height: 16 })).toBe(8);
});

function areasOf(pixels: number[][], tolerance = 0) {
  const finder = createChangeFinder({ width: 60, height: 40 }, tolerance);
  const after = new Uint8ClampedArray(60 * 40 * 4);
  for (const [x = 0, y = 0, channel = 0, value = 1] of pixels) after[(y * 60 + x) * 4 + channel] = value;
  for (const top of [0, 20])
    finder.compare(new Uint8ClampedArray(60 * 20 * 4), after.subarray(top * 240, (top + 20) * 240), top);
  return finder.areas();
}

test("near changes form one area, across strips too, and far ones their own", () => {
  expect(
    areasOf([
      [10, 19],
      [12, 21],
      [50, 2],
    ]),
  ).toEqual([
    { x: 50, y: 2, width: 1, height: 1 },
    { x: 10, y: 19, width: 3, height: 3 },
  ]);
  expect(
    areasOf(
      [
        [1, 1, 0, 24],
        [30, 30, 0, 25],
      ],
      24,
    ),
  ).toEqual([{ x: 30, y: 30, width: 1, height: 1 }]);
});

test("every changed pixel is in exactly one area", () => {
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.nat(59), fc.nat(39), fc.nat(3)), { maxLength: 80, size: "max" }),
      (pixels) => {
        const areas = areasOf(pixels);
        for (const [x, y] of pixels)
          expect(
            areas.filter((a) => x >= a.x && x < a.x + a.width && y >= a.y && y < a.y + a.height),
          ).toHaveLength(1);
      },
    ),
    { seed: 20 },
  );
});
