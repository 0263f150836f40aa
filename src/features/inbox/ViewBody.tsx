import { Link } from "@tanstack/react-router";
import { ArrowUp, CircleAlert, Inbox, SearchX, X } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { hasStatus } from "../../api/index.ts";
import { Button, buttonClass } from "../../components/Button.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { useShortcuts } from "../../components/shortcuts/useShortcuts.ts";
import { type DashboardSearch, searchKey, type View } from "../../domain/attention/views.ts";
import { FILTER_NAMES } from "../../domain/requests/filter.ts";
import { formatCount, plural } from "../../domain/text/plural.ts";
import { refreshLists } from "../../queries/inbox/actions.ts";
import { describeProblem } from "../../queries/problem.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { BadNames } from "./BadNames.tsx";
import type { Content } from "./content.ts";
import styles from "./Dashboard.module.css";
import { type Line, toLines } from "./lines.ts";
import { RequestList } from "./RequestList.tsx";
import { ServerHits } from "./ServerHits.tsx";
import { useRowActions } from "./useRowActions.tsx";
import { useSelection } from "./useSelection.ts";
import { useUpdates } from "./useUpdates.ts";
import { viewStateOf } from "./viewState.ts";

const WHEN_EMPTY: Record<View, string> = {
  inbox: "Requests that you post, or are asked to review, will be here.",
  turn: "Nothing needs you now.",
  waiting: "You are not waiting for anyone.",
  ready: "Your requests will be here once they are approved.",
  drafts: "Everything that you have written is published.",
  starred: "Star a request to keep it here.",
  closed: "None of your requests was closed in the last seven days.",
  archived: "An archived request comes back with new activity. A muted one stays here.",
  incoming: "No open request is addressed to you or your groups.",
  "to-me": "No open request names you as a reviewer.",
  outgoing: "You have no open request. Post one with slipway post.",
  all: "The server has no open request that you can see.",
};

const NO_LINES: Line[] = [];

interface ViewBodyProps {
  view: View;
  search: DashboardSearch;
  content: Content;
  /** Shown when there is no row, in place of the usual message. */
  empty?: ReactNode;
}

function Empty({ view, search }: Omit<ViewBodyProps, "content">): ReactNode {
  if (!search.q && !FILTER_NAMES.some((name) => search[name])) {
    return (
      <EmptyState icon={<Inbox />} title="All clear">
        {WHEN_EMPTY[view]}
      </EmptyState>
    );
  }
  const actions = (
    <>
      <Link to="/dashboard/" search={{ view: search.view }} className={buttonClass()}>
        Clear the filters
      </Link>
      {(view !== "all" || !search.status) && (
        <Link
          to="/dashboard/"
          search={{ ...search, view: "all", status: search.status ?? "all" }}
          className={buttonClass()}
        >
          Look in all requests
        </Link>
      )}
    </>
  );
  return <EmptyState icon={<SearchX />} title="No request here matches" actions={actions} />;
}

/** The list of one view, with its states: loading, failed, empty, selected and out of date. */
export function ViewBody({ view, search, content, empty }: ViewBodyProps): ReactNode {
  const { groups, error, busy, retry, rest } = content;
  const lines = useMemo(() => toLines(groups ?? []), [groups]);
  const selection = useSelection(lines);
  const actions = useRowActions();
  const { latest, waiting } = useUpdates(content);
  const memory = viewStateOf(searchKey(search));
  const [timesShown, setTimesShown] = useState(0);
  const isEmpty = !lines.some((line) => line.entry);

  const showUpdates = async (): Promise<void> => {
    await refreshLists();
    memory.place = { top: 0, anchors: [] };
    setTimesShown(timesShown + 1);
  };
  useShortcuts({ "inbox.refresh": showUpdates });
  // An empty list can take new rows at once: nothing moves under the pointer.
  useEffect(() => {
    if (isEmpty && waiting > 0) void refreshLists();
  }, [isEmpty, waiting]);

  if (!groups && hasStatus(error, 404) && search.reviewer) {
    return <EmptyState icon={<SearchX />} title={`The server has no user "${search.reviewer}"`} />;
  }
  if (!groups) return error ? <LoadFailure error={error} what="these requests" retry={retry} /> : <Loading />;

  const offerRest = rest && (
    <p className={styles.rest}>
      {rest.text}
      <Button small disabled={busy} onClick={rest.load}>
        {busy ? "Reading…" : rest.label}
      </Button>
    </p>
  );
  return (
    <div className={styles.body}>
      {/* In another order, what is not loaded may belong at the top, so say it there. */}
      {search.sort && offerRest}
      {waiting > 0 && !busy && (
        <Button
          className={styles.updates}
          variant="primary"
          icon={<ArrowUp />}
          shortcut="inbox.refresh"
          onClick={showUpdates}
        >
          Show {plural(waiting, "update")}
        </Button>
      )}
      <RequestList
        key={timesShown}
        lines={isEmpty ? NO_LINES : lines}
        content={content}
        memory={memory}
        selection={selection}
        actions={actions}
        latest={latest}
        onNearEnd={rest?.onScroll && !busy ? rest.load : undefined}
      >
        {search.q && <ServerHits query={search.q} lines={lines} />}
        {isEmpty && !rest && (empty ?? <Empty view={view} search={search} />)}
        {!search.sort && offerRest}
      </RequestList>
      <BadNames lines={lines} />
      {Boolean(error) && (
        <Notice
          banner
          tone="warn"
          icon={<CircleAlert />}
          actions={
            <Button small onClick={retry}>
              Try again
            </Button>
          }
        >
          This list may be out of date or incomplete. {describeProblem(error)}
        </Notice>
      )}
      {selection.rows.length > 0 && (
        <div role="toolbar" aria-label="Selected requests" className={styles.selection}>
          <strong>{formatCount(selection.rows.length)} selected</strong>
          {actions.of(selection.rows.map(latest)).map(({ shortcut, label, icon, run }) => (
            <Button
              key={shortcut}
              variant="quiet"
              icon={icon}
              label={label}
              shortcut={shortcut}
              onClick={run}
            >
              <span>{label}</span>
            </Button>
          ))}
          <Button
            variant="quiet"
            icon={<X />}
            label="Clear the selection"
            shortcut="inbox.selectNone"
            onClick={selection.clear}
          />
        </div>
      )}
      {actions.dialog}
    </div>
  );
}
