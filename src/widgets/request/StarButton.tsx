import { useQuery } from "@tanstack/react-query";
import { Star } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import { type Row, toRow } from "../../domain/requests/row.ts";
import { setStarred, starredQuery } from "../../queries/inbox/stars.ts";
import { describeProblem } from "../../queries/problem.ts";
import { requestQuery } from "../../queries/request.ts";
import { me } from "../../queries/session.ts";
import styles from "./StarButton.module.css";

interface StarToggleProps {
  row: Row | undefined;
  starred: boolean;
  tabIndex?: number;
}

export function StarToggle({ row, starred, tabIndex }: StarToggleProps): ReactNode {
  const toggle = (): void => {
    if (!row) return;
    setStarred(row, !starred).catch((error) => {
      toast(`The star of #${row.id} is unchanged. ${describeProblem(error)}`, { failed: true });
    });
  };
  return (
    <Button
      variant="quiet"
      className={styles.star}
      icon={<Star />}
      label="Star"
      aria-pressed={starred}
      tabIndex={tabIndex}
      disabled={!row}
      onClick={toggle}
    />
  );
}

/**
 * The star button on a request's page. Unlike StarToggle, it loads the request and the starred list itself.
 */
export function StarButton({ requestId }: { requestId: number }): ReactNode {
  const request = useQuery(requestQuery(requestId)).data;
  const starred = useQuery({
    ...starredQuery(),
    refetchOnMount: false,
    enabled: Boolean(me() && request),
  }).data;
  if (!me()) return null;
  return (
    <StarToggle
      row={request && starred && toRow(request)}
      starred={Boolean(starred?.some(({ id }) => id === requestId))}
    />
  );
}
