import { commentLinesReading } from "../../sync/diff/commentLines.ts";
import { commitsReading, filesReading } from "../../sync/diff/patches.ts";
import { placementReading } from "../../sync/diff/placement.ts";
import type { Reading } from "../../sync/diff/reader.ts";
import { rowLinkReading } from "../../sync/diff/rowLink.ts";
import { picturesReading } from "../../sync/diff/serverFiles.ts";
import { wholeFileReading } from "../../sync/diff/wholeFiles.ts";
import { queryOf } from "./reader.ts";

function asQuery<Args extends unknown[], T>(
  reading: (...args: Args) => Reading<T>,
): (...args: Args) => ReturnType<typeof queryOf<T>> {
  return (...args) => queryOf(reading(...args));
}

export const commitsQuery = asQuery(commitsReading);
export const diffFilesQuery = asQuery(filesReading);
export const wholeFileQuery = asQuery(wholeFileReading);
export const picturesQuery = asQuery(picturesReading);
export const commentLinesQuery = asQuery(commentLinesReading);
export const placementQuery = asQuery(placementReading);
export const rowLinkQuery = asQuery(rowLinkReading);
