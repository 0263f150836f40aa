// Reads what the rows on screen show beyond the list: checks, the age of a Ship It, people and size.

import { hasStatus, type Query, type ReviewBoardServer } from "../../api/index.ts";
import { PERSON_FIELDS, type Person } from "../../domain/person.ts";
import { type DetailedRequest, type DiffSize, hasDetails } from "../../domain/requests/details.ts";
import type { Row } from "../../domain/requests/row.ts";
import { readAgain } from "./history.ts";
import type { ListSource } from "./rows.ts";

interface RequestWithPeople extends DetailedRequest {
  id: number;
  submitter?: Person;
  target_people?: Person[];
}

/** The server takes about 10 ms for each file, so a larger diff gets only its number of files. */
const MAX_FILES_COUNTED = 100;

/** Expands only the lists that some row needs, since the server pays for each list on every row. */
function detailsQuery(rows: Row[], withPeople: boolean): Query {
  const detailed = rows.filter(hasDetails);
  const isRevised = detailed.some((row) => row.revision !== 1);
  const hasShipIt = detailed.some((row) => row.shipIts > 0);
  const lists = [
    detailed.length > 0 && "status_updates",
    isRevised && "changes",
    hasShipIt && "reviews",
    (isRevised || hasShipIt) && "diffs",
  ].filter((list) => list !== false);
  const people = withPeople ? ["submitter,target_people", PERSON_FIELDS] : [];
  return {
    "only-fields": ["id,service_id,summary,state,revision,timestamp,ship_it", ...lists, ...people],
    "only-links": lists.length > 0 ? [...lists, "change"] : "",
    // What is expanded but is not among the fields is left out. These are the parts that the server can fail on.
    expand: [...lists, "submitter,target_people,user,fields_changed"],
  };
}

/** One call for a range of neighbouring rows. A name that the server cannot link to costs a second one. */
export async function readDetails(source: ListSource, rows: Row[]): Promise<Map<number, RequestWithPeople>> {
  try {
    return await readAgain(source, rows, detailsQuery(rows, true));
  } catch (error) {
    if (!hasStatus(error, 500)) throw error;
    return readAgain(source, rows, detailsQuery(rows, false));
  }
}

export async function readDiffSize(
  server: ReviewBoardServer,
  id: number,
  revision: number,
): Promise<DiffSize> {
  const { items, total } = await server
    .at("file_diffs", { review_request_id: id, diff_revision: revision })
    .get({ "only-fields": "extra_data", "only-links": "", "max-results": MAX_FILES_COUNTED });
  const sum = (name: string): number =>
    items.reduce((lines, file) => lines + Number(file.extra_data[name]), 0);
  const [added, removed] = [sum("raw_insert_count"), sum("raw_delete_count")];
  return items.length === total && added + removed >= 0 ? { files: total, added, removed } : { files: total };
}
