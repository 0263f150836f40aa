import { skipToken, useQuery } from "@tanstack/react-query";
import { useEffect, useId, useState } from "react";
import { hasStatus, isTransient } from "../../api/index.ts";
import { MINUTE, SECOND } from "../../domain/time.ts";
import type { BoardFilter, WallSettings } from "../../domain/wall/settings.ts";
import { backoff, queryClient } from "../client.ts";
import { RevokedError, type WallAccess } from "./access.ts";
import { type BoardData, type Depth, readBoard } from "./board.ts";

// An idle hour: 240 readings of the board on show, 60 of recent requests, 30 of the session, and 3 of
// everything at up to 17 calls each. The number of boards changes none of these.
const INTERVAL = 15 * SECOND;
const RECENT_EVERY = MINUTE;
const CHECK_EVERY = 2 * MINUTE;
const ALL_EVERY = 20 * MINUTE;
/** The server locks an address out after five failed sign-ins in a minute, and walls may share one. */
const AFTER_REFUSAL = 2 * MINUTE;

export interface WallState {
  /** The board on show. */
  index: number;
  data: BoardData | undefined;
  /** Why its last reading failed. */
  error: unknown;
}

export function isRefusal(error: unknown): boolean {
  return error instanceof RevokedError || hasStatus(error, 401);
}

/** Gives the count of periods so far when a new one has begun, and otherwise undefined. */
function every(period: number): () => number | undefined {
  let last = Date.now();
  let count = 0;
  return () => {
    if (Math.abs(Date.now() - last) < period) return undefined;
    last = Date.now();
    return ++count;
  };
}

function pauseAfter(error: unknown, failures: number): number {
  if (isRefusal(error)) return AFTER_REFUSAL;
  return isTransient(error) ? backoff(failures + 3, error) : 0;
}

type Report = (index: number, error: unknown) => void;

function watch(
  id: string,
  access: WallAccess,
  boards: BoardFilter[],
  rotation: number,
  report: Report,
): () => void {
  const due = {
    tick: every(INTERVAL),

    recent: every(RECENT_EVERY),
    check: every(CHECK_EVERY),
    all: every(ALL_EVERY),
  };
  let ticks = 0;
  let index = 0;
  let isChecked = false;
  let failure: { error: unknown; count: number; until: number } | undefined;

  const read = (board: number, depth: Depth): Promise<BoardData> => {
    const queryKey = ["wall", id, boards[board]];
    const queryFn = (): Promise<BoardData> =>
      readBoard(access.server, boards[board] ?? {}, depth, queryClient.getQueryData(queryKey));
    return queryClient.fetchQuery({ queryKey, queryFn, staleTime: 0, gcTime: Infinity, retry: false });
  };

  const refresh = async (): Promise<void> => {
    if (due.check() || !isChecked) await access.check();
    isChecked = true;
    await read(index, "open");
    // The boards take turns at the deeper readings. One that fails says so when it is on show.
    for (const depth of ["recent", "all"] as const) {
      const round = due[depth]();
      if (round) await read(round % boards.length, depth).catch(() => {});
    }
  };

  let busy = false;
  let stopped = false;
  const tick = async (): Promise<void> => {
    busy = true;
    const startedAt = Date.now();
    index = Math.floor(ticks++ / Math.round(rotation / INTERVAL)) % boards.length;
    if (!failure || startedAt >= failure.until) {
      try {
        await refresh();
        failure = undefined;
      } catch (error) {
        const count = failure?.count ?? 0;
        failure = { error, count: count + 1, until: startedAt + pauseAfter(error, count) };
        isChecked &&= !isRefusal(error);
      }
    }
    if (!stopped) report(index, failure?.error);
    busy = false;
  };

  void tick();
  const timer = setInterval(() => !busy && !document.hidden && due.tick() && tick(), SECOND / 2);
  return () => {
    stopped = true;
    clearInterval(timer);
    queryClient.removeQueries({ queryKey: ["wall", id] });
  };
}

/** Keeps a wall current for as long as it is mounted, and turns from board to board. `access` and `boards` must be stable. */
export function useWall(
  access: WallAccess,
  { boards, rotation }: Pick<WallSettings, "boards" | "rotation">,
): WallState {
  const id = useId();
  const [{ index, error }, setShown] = useState<Omit<WallState, "data">>({ index: 0, error: undefined });
  useEffect(
    () => watch(id, access, boards, rotation, (index, error) => setShown({ index, error })),
    [id, access, boards, rotation],
  );
  const { data } = useQuery<BoardData>({ queryKey: ["wall", id, boards[index]], queryFn: skipToken });
  return { index, data, error };
}
