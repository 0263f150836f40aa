// What `slipway policy check --calls` reports. `CallsResult` is part of its JSON output, which scripts rely on.

import type { Unreadable } from "../../../domain/policy/calls/callLog.ts";
import type { Grant } from "../../../domain/policy/calls/grants.ts";
import { type CallReport, describeUnreadable, grantsByMethod } from "../../../domain/policy/calls/report.ts";
import { listInWords } from "../../../domain/policy/words.ts";
import { formatCount, plural } from "../../../domain/text/plural.ts";

const MAX_NAMED_GRANTS = 8;

export interface CallsResult {
  count: number;
  ignored: number;
  refused: { method: string; path: string; resource: string | null; count: number; reason: string }[];
  unused: Grant[];
  unreadable: Unreadable;
}

export function toCallsResult({ count, ignored, rows, unused, unreadable }: CallReport): CallsResult {
  const refused = rows.flatMap(({ method, path, resource = null, refusal }) =>
    refusal ? { method, path, resource, ...refusal } : [],
  );
  return { count, ignored, refused, unused, unreadable };
}

export function callsPass({ refused, unused, unreadable }: CallsResult, strict: boolean): boolean {
  return refused.length === 0 && !(strict && unused.length + unreadable.count > 0);
}

export function callsLines({ count, refused, unused, unreadable }: CallsResult): string[] {
  const refusedCount = refused.reduce((sum, row) => sum + row.count, 0);
  return [
    ...refused.map(
      (row) => `refused: ${row.method} ${row.path} (${plural(row.count, "call")}). ${row.reason}`,
    ),
    ...grantsByMethod(unused).map(
      ([method, names]) => `unused: ${method} on ${listInWords(names, MAX_NAMED_GRANTS)}.`,
    ),
    ...(unreadable.count > 0 ? [`warning: ${describeUnreadable(unreadable)}`] : []),
    `${formatCount(refusedCount)} of ${plural(count, "call")} refused, ${plural(unused.length, "grant")} unused.`,
  ];
}
