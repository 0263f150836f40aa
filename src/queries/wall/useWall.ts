import { skipToken, useQuery } from "@tanstack/react-query";
import { useEffect, useId, useState } from "react";
import type { WallSettings } from "../../domain/wall/settings.ts";
import { systemClock } from "../../sync/poller.ts";
import { type BoardData, readBoard } from "../../sync/wall/board.ts";
import { type WallAccess, watchWall } from "../../sync/wall/watch.ts";
import { queryClient } from "../client.ts";

export interface WallState {
  /** The index of the board being shown. */
  index: number;
  data: BoardData | undefined;
  /** Why the board's last refresh failed, if it did. */
  error: unknown;
}

// Keep a board's data however long the other boards are shown.
queryClient.setQueryDefaults(["wall"], { gcTime: Infinity, structuralSharing: false });

/**
 * Keeps a wall current for as long as it is mounted, and turns from board to board. `access` and `boards`
 * must stay the same objects between renders.
 */
export function useWall(
  access: WallAccess,
  { boards, rotation }: Pick<WallSettings, "boards" | "rotation">,
): WallState {
  const id = useId();
  const [{ index, error }, setShown] = useState<Omit<WallState, "data">>({ index: 0, error: undefined });
  useEffect(() => {
    const stop = watchWall({
      checkAccess: access.check,
      readBoard: (board, known, depth) => readBoard(access.server, board, known, { depth, now: Date.now() }),
      boards,
      rotation,
      clock: systemClock,
      isPaused: () => document.hidden,
      cache: {
        get: (board) => queryClient.getQueryData(["wall", id, board]),
        set: (board, data) => queryClient.setQueryData(["wall", id, board], data),
      },
      onShow: (index, error) => setShown({ index, error }),
    });
    return () => {
      stop();
      queryClient.removeQueries({ queryKey: ["wall", id] });
    };
  }, [id, access, boards, rotation]);
  const { data } = useQuery<BoardData>({ queryKey: ["wall", id, boards[index]], queryFn: skipToken });
  return { index, data, error };
}
