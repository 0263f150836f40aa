// React Query options for each of the diff resources in sync/diff.

import { binaryVersionsResource } from "../../sync/diff/binaryVersions.ts";
import { commentLinesResource } from "../../sync/diff/commentLines.ts";
import { commitsResource, filesResource } from "../../sync/diff/patches.ts";
import { placementResource } from "../../sync/diff/placement.ts";
import type { DiffResource } from "../../sync/diff/reader.ts";
import { rowLinkResource } from "../../sync/diff/rowLink.ts";
import { wholeFileResource } from "../../sync/diff/wholeFiles.ts";
import { queryOf } from "./reader.ts";

function asQuery<Args extends unknown[], T>(
  resourceOf: (...args: Args) => DiffResource<T>,
): (...args: Args) => ReturnType<typeof queryOf<T>> {
  return (...args) => queryOf(resourceOf(...args));
}

export const commitsQuery = asQuery(commitsResource);
export const diffFilesQuery = asQuery(filesResource);
export const wholeFileQuery = asQuery(wholeFileResource);
export const binaryVersionsQuery = asQuery(binaryVersionsResource);
export const commentLinesQuery = asQuery(commentLinesResource);
export const placementQuery = asQuery(placementResource);
export const rowLinkQuery = asQuery(rowLinkResource);
