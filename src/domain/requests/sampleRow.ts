import type { Row } from "./row.ts";

/** For tests: an open, published request of ann's, with the given differences. */
export function sampleRow(fields: Partial<Row> = {}): Row {
  return {
    id: 1,
    summary: "Mend the gate",
    author: "ann",
    status: "pending",
    published: true,
    approved: false,
    branch: "",
    bugs: [],
    people: [],
    groups: [],
    added: 0,
    updated: 0,
    shipIts: 0,
    openIssues: 0,
    issuesToVerify: 0,
    settledIssues: 0,
    ...fields,
  };
}
