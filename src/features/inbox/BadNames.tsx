import { CircleAlert } from "lucide-react";
import { Fragment, type ReactNode, useMemo } from "react";
import { Notice } from "../../components/Notice.tsx";
import { byId } from "../../domain/requests/row.ts";
import { siteUrl } from "../../queries/server.ts";
import type { Line } from "./lines.ts";

const MAX_LINKS = 5;

/**
 * A banner for requests that the API cannot return, because it crashes on a user's or group's name in them.
 * The banner links to those requests in Review Board's own interface, where they work.
 */
export function BadNames({ lines }: { lines: Line[] }): ReactNode {
  const rows = useMemo(
    () => [...byId(lines.flatMap(({ entry }) => (entry?.row.badName ? entry.row : []))).values()],
    [lines],
  );
  if (rows.length === 0) return null;
  const names = [...new Set(rows.map(({ badName }) => `"${badName}"`))].join(" or ");
  return (
    <Notice banner tone="warn" icon={<CircleAlert />}>
      The server's API fails on a request that names <bdi>{names}</bdi>. Open in Review Board:{" "}
      {rows.slice(0, MAX_LINKS).map(({ id, summary }, index) => (
        <Fragment key={id}>
          {index > 0 && ", "}
          <a href={`${siteUrl}r/${id}/`} title={summary} target="_blank" rel="noopener">
            #{id}
          </a>
        </Fragment>
      ))}
      {rows.length > MAX_LINKS && ` and ${rows.length - MAX_LINKS} more`}.
    </Notice>
  );
}
