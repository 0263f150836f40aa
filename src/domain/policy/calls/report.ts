// What the editor and the commands show about a log of calls.

import { plural } from "../../text/plural.ts";
import { ADDRESSES, METHODS, type Method } from "../catalogue.ts";
import { ANY, itemsOf, type Policy } from "../policy.ts";
import { listInWords } from "../words.ts";
import { matchesClient } from "./call.ts";
import type { CallLog, Tally, Unreadable } from "./callLog.ts";
import { type Refusal, refusalOf, unusedGrants } from "./compare.ts";
import { type Grant, type NeededGrant, neededGrants, whyUngrantable } from "./grants.ts";

const MAX_LISTED_CLIENTS = 50;

export interface CallRow {
  method: string;
  path: string;
  /** The policy ID. */
  resource?: string;
  count: number;
  /** False if a learned policy cannot allow these calls. `warning` then says why. */
  isLearnable: boolean;
  /** What to know before learning from these calls. */
  warning?: string;
  refusal?: Refusal;
}

export interface CallReport {
  /** The API calls that the selected clients made. */
  count: number;
  /** Those that the policy would refuse. */
  refused: number;
  clientCount: number;
  /** The busiest of the selected clients. */
  clients: { name: string; count: number }[];
  /** Refused calls first, then in the order of the API's tree. */
  rows: CallRow[];
  needed: NeededGrant[];
  unused: Grant[];
  ignored: number;
  unreadable: Unreadable;
}

function sum(parts: { count: number }[]): number {
  return parts.reduce((total, { count }) => total + count, 0);
}

/** Adds up the clients' tallies. Only the items that the policy names are kept, as the rest are treated alike. */
function merge(tallies: Tally[], policy: Policy | undefined): Tally[] {
  const merged = new Map<string, Tally>();
  for (const tally of tallies) {
    const key = `${tally.method} ${tally.path}`;
    const total = merged.get(key) ?? { ...tally, count: 0, denied: 0, items: new Map() };
    merged.set(key, total);
    total.count += tally.count;
    total.denied += tally.denied;
    for (const item of policy && tally.resource ? itemsOf(policy, tally.resource.id) : []) {
      total.items.set(item, (total.items.get(item) ?? 0) + (tally.items.get(item) ?? 0));
    }
  }
  const place = ({ resource }: Tally): number => (resource ? ADDRESSES.indexOf(resource) : ADDRESSES.length);
  const rank = ({ method }: Tally): number => METHODS.indexOf(method as Method);
  return [...merged.values()].sort(
    (a, b) => place(a) - place(b) || +a.isItem - +b.isItem || rank(a) - rank(b),
  );
}

function toRow(tally: Tally, policy: Policy | undefined): CallRow {
  const { method, path, resource, count, denied } = tally;
  const wasAlwaysDenied =
    denied === count
      ? "The server denied every one. The script may not need it, or may have stopped early."
      : undefined;
  const obstacle = whyUngrantable(tally);
  return {
    method,
    path,
    resource: resource?.id,
    count,
    isLearnable: !obstacle,
    warning: obstacle ?? wasAlwaysDenied,
    refusal: policy && refusalOf(policy, tally),
  };
}

/** Without a policy, nothing is refused or unused. `filter` selects clients as `matchesClient` says. */
export function reportCalls(log: CallLog, filter = "", policy?: Policy): CallReport {
  const isSelected = matchesClient(filter);
  const clients = [...log.byClient]
    .filter(([name]) => isSelected(name))
    .map(([name, tallies]) => ({ name, tallies: [...tallies.values()] }));
  const tallies = merge(
    clients.flatMap((client) => client.tallies),
    policy,
  );
  const rows = tallies.map((tally) => toRow(tally, policy)).sort((a, b) => +!a.refusal - +!b.refusal);
  return {
    count: sum(rows),
    refused: sum(rows.flatMap((row) => row.refusal ?? [])),
    clientCount: clients.length,
    clients: clients
      .map(({ name, tallies }) => ({ name, count: sum(tallies) }))
      .sort((a, b) => b.count - a.count)
      .slice(0, MAX_LISTED_CLIENTS),
    rows,
    needed: neededGrants(tallies),
    unused: policy && tallies.length > 0 ? unusedGrants(policy, tallies) : [],
    ignored: log.ignored,
    unreadable: log.unreadable,
  };
}

export function describeUnreadable({ count, places }: Unreadable): string {
  const more = count > places.length ? [plural(count - places.length, "more", "more")] : [];
  return `${plural(count, "line")} could not be read: ${listInWords([...places, ...more])}.`;
}

/** For each method, the names of what it is granted on. */
export function grantsByMethod(grants: Grant[]): [Method, string[]][] {
  const nameOf = ({ resource, item }: Grant): string =>
    resource === ANY ? "whatever extensions add" : `${resource} ${item ?? ""}`.trim();
  return METHODS.map((method): [Method, string[]] => [
    method,
    grants.filter((grant) => grant.method === method).map(nameOf),
  ]).filter(([, names]) => names.length > 0);
}
