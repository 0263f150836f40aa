import { useEffect, useState } from "react";
import { createChangeFinder } from "../../domain/pictures/changedAreas.ts";
import type { Region, Size } from "../../domain/pictures/region.ts";
import { plural } from "../../domain/text/plural.ts";
import type { Picture } from "./usePicture.ts";

const STRIP_PIXELS = 1_000_000;

/**
 * How far a colour channel may differ, out of 255. Saving a JPEG again changes most of its pixels slightly.
 */
const JPEG_TOLERANCE = 24;

export interface ChangedAreas {
  areas: Region[];
  summary: string;
}

/** The size that holds both pictures, with their top left corners together. */
export function sizeOfBoth(one: Size, other: Size = one): Size {
  return { width: Math.max(one.width, other.width), height: Math.max(one.height, other.height) };
}

async function findChanges(before: Picture, after: Picture, signal: AbortSignal): Promise<ChangedAreas> {
  const { width, height } = sizeOfBoth(before, after);
  const isLossy = [before.type, after.type].includes("image/jpeg");
  const finder = createChangeFinder({ width, height }, isLossy ? JPEG_TOLERANCE : 0);
  const rows = Math.min(height, Math.ceil(STRIP_PIXELS / width));
  const canvas = Object.assign(document.createElement("canvas"), { width, height: rows });
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser gave no canvas.");
  const strip = (picture: Picture, top: number): Uint8ClampedArray => {
    context.clearRect(0, 0, width, rows);
    context.drawImage(picture.image, 0, -top, picture.width, picture.height);
    return context.getImageData(0, 0, width, Math.min(rows, height - top)).data;
  };
  for (let top = 0; top < height; top += rows) {
    await new Promise((resolve) => setTimeout(resolve));
    signal.throwIfAborted();
    finder.compare(strip(before, top), strip(after, top), top);
  }
  const areas = finder.areas();
  const none = isLossy ? "No clear change" : "No pixel changed";
  return { areas, summary: areas.length > 0 ? plural(areas.length, "changed area") : none };
}

const COMPARING: ChangedAreas = { areas: [], summary: "Finding changes…" };
const FAILED: ChangedAreas = { areas: [], summary: "Changes cannot be outlined" };

export function useChangedAreas(before: Picture | undefined, after: Picture): ChangedAreas {
  const [changes, setChanges] = useState(COMPARING);
  useEffect(() => {
    if (!before) return;
    const finding = new AbortController();
    findChanges(before, after, finding.signal).then(
      setChanges,
      () => finding.signal.aborted || setChanges(FAILED),
    );
    return () => {
      finding.abort();
      setChanges(COMPARING);
    };
  }, [before, after]);
  return changes;
}
