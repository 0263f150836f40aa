import { CloudOff } from "lucide-react";
import { type ReactNode, useEffect, useMemo, useState } from "react";
import { isTransient } from "../../api/index.ts";
import { MINUTE, SECOND } from "../../domain/time.ts";
import { COLUMNS, type ColumnId, toBoard } from "../../domain/wall/board.ts";
import type { WallSearch } from "../../domain/wall/search.ts";
import { type WallSettings, wallSettings } from "../../domain/wall/settings.ts";
import { describeWorkingHours, shortDuration } from "../../domain/wall/workingHours.ts";
import { describeProblem } from "../../queries/problem.ts";
import { useWall } from "../../queries/wall/useWall.ts";
import { isRefusal, type WallAccess } from "../../sync/wall/watch.ts";
import { Chart } from "./Chart.tsx";
import { Column } from "./Column.tsx";
import { Pace } from "./Pace.tsx";
import { ReviewerLoad } from "./ReviewerLoad.tsx";
import { useNewBuild } from "./unattended.ts";
import styles from "./Wall.module.css";
import { Message, WallError } from "./WallMessage.tsx";

const PAGE_TURN_INTERVAL = 8 * SECOND;

interface WallProps {
  search: WallSearch;
  access: WallAccess;
  /** True on a real display, and false in the set-up page's preview. */
  unattended?: boolean;
}

function minute(): number {
  return Date.now() - (Date.now() % MINUTE);
}

function useMinute(): number {
  const [now, setNow] = useState(minute);
  useEffect(() => {
    const timer = setInterval(() => setNow(minute()), SECOND);
    return () => clearInterval(timer);
  }, []);
  return now;
}

/**
 * Counts page turns for each board. A board resumes where it left off, so that all of its pages get shown.
 */
function usePageTurns(board: number): number {
  const [turns, setTurns] = useState<Record<number, number>>({});
  useEffect(() => {
    const timer = setInterval(
      () => setTurns((all) => ({ ...all, [board]: (all[board] ?? 0) + 1 })),
      PAGE_TURN_INTERVAL,
    );
    return () => clearInterval(timer);
  }, [board]);
  return turns[board] ?? 0;
}

function Boards({
  settings,
  access,
  unattended = false,
}: Omit<WallProps, "search"> & { settings: WallSettings }): ReactNode {
  const { boards, title, threshold, workingHours } = settings;
  const { index, data, error } = useWall(access, settings);
  const now = useMinute();
  const turns = usePageTurns(index);
  useNewBuild(unattended && !isTransient(error));
  const board = data && toBoard(data, now, settings);
  // Old data stays up during an outage, but not once access is refused: whoever revoked the token wants the
  // data off the screen.
  const shown = data && board && !isRefusal(error);

  return (
    <>
      <header className={styles.header}>
        <h1>
          {[title, shown && (!title || boards.length > 1) && data.name].filter(Boolean).join(" · ") ||
            "Reviews"}
        </h1>
        {boards.length > 1 && (
          <span>
            Board {index + 1} of {boards.length}
          </span>
        )}
        {workingHours && <span className={styles.hours}>Counting {describeWorkingHours(workingHours)}</span>}
        <time>
          <span>
            {new Date(now).toLocaleDateString(undefined, { weekday: "long", day: "numeric", month: "long" })}
          </span>
          {new Date(now).toLocaleTimeString(undefined, { timeStyle: "short" })}
        </time>
      </header>
      {!shown &&
        (error ? <WallError error={error} filter={boards[index] ?? {}} /> : <Message title="Loading…" />)}
      {shown && Boolean(error) && (
        <p role="alert" className={styles.notice}>
          <CloudOff />
          <strong>Last updated {shortDuration(Date.now() - data.readAt)} ago.</strong>{" "}
          {describeProblem(error)}
        </p>
      )}
      {shown && !data.open.complete && (
        <p className={styles.notice}>
          Partial: the figures cover the {data.open.rows.length.toLocaleString()} most recently updated of{" "}
          {data.open.total.toLocaleString()} open requests.
        </p>
      )}
      {shown && (
        <>
          <div className={styles.columns}>
            {(Object.keys(COLUMNS) as ColumnId[]).map((id) => (
              <Column
                key={id}
                id={id}
                {...board.columns[id]}
                turns={turns}
                threshold={threshold}
                hours={workingHours}
              />
            ))}
          </div>
          <div className={styles.figures}>
            <ReviewerLoad load={board.load} partial={!data.open.complete} turns={turns} />
            <Pace pace={board.pace} hours={workingHours} />
            <Chart days={board.days} />
          </div>
        </>
      )}
    </>
  );
}

/** The wall. It fills its parent element, whatever its size and shape. */
export function Wall({ search, ...rest }: WallProps): ReactNode {
  const settings = wallSettings(search);
  const isUsable = typeof settings !== "string";
  // Reload the data only when the boards or the rotation time change, and not for a new title or theme.
  const filters = JSON.stringify(isUsable ? settings.boards : []);
  const boards = useMemo((): WallSettings["boards"] => JSON.parse(filters), [filters]);
  return (
    <div className={styles.frame} data-theme={isUsable ? settings.theme : undefined}>
      <div className={styles.wall}>
        {isUsable ? (
          <Boards key={filters + settings.rotation} settings={{ ...settings, boards }} {...rest} />
        ) : (
          <Message title="This wall's link has a mistake">{settings}</Message>
        )}
      </div>
    </div>
  );
}
