// The actions on inbox rows: star, archive, mute, mark as read and close.

import { useQuery } from "@tanstack/react-query";
import { Archive, ArchiveRestore, Bell, BellOff, CheckCheck, CircleCheck, Star, StarOff } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { lazyPanel } from "../../components/lazyPanel.tsx";
import type { ShortcutId } from "../../components/shortcuts/table.ts";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { type HiddenState, hiddenStateOf } from "../../domain/attention/marks.ts";
import type { Row } from "../../domain/requests/row.ts";
import { plural } from "../../domain/text/plural.ts";
import { closeRow, forEachRow, refreshLists, setHidden } from "../../queries/inbox/actions.ts";
import { hiddenMarks, markRead } from "../../queries/inbox/marks.ts";
import { setStarred, starredQuery } from "../../queries/inbox/stars.ts";
import { describeProblem } from "../../queries/problem.ts";
import { me } from "../../queries/session.ts";

const CloseDialog = lazyPanel("the dialog", async () => (await import("./CloseDialog.tsx")).CloseDialog);

/** Each row needs a call of its own, and a default server allows 1,000 calls an hour. */
const MAX_AT_ONCE = 100;

export interface RowAction {
  shortcut: ShortcutId;
  label: string;
  icon: ReactNode;
  run: () => void;
}

export interface RowActions {
  starred: ReadonlySet<number>;
  /**
   * Returns the actions for these rows. A row's menu, the selection's toolbar and the shortcuts all use it.
   */
  of: (rows: Row[]) => RowAction[];
  dialog: ReactNode;
}

function name(rows: Row[]): string {
  return rows.length <= 3 ? rows.map(({ id }) => `#${id}`).join(", ") : plural(rows.length, "request");
}

type Act = (row: Row) => Promise<void>;

async function apply(rows: Row[], pastTense: string, act: Act, undo?: Act): Promise<void> {
  if (rows.length > MAX_AT_ONCE) {
    return toast(`Select at most ${MAX_AT_ONCE} requests: each costs one of the server's limited calls.`, {
      failed: true,
    });
  }
  const { done, left, error } = await forEachRow(rows, act);
  const action = undo && { label: "Undo", run: () => void apply(done, "restored", undo) };
  if (done.length > 0) toast(`${name(done)} ${pastTense}.`, { action, replaceable: true });
  if (left.length > 0)
    toast(`${name(left)} could not be ${pastTense}. ${describeProblem(error)}`, { failed: true });
}

function hide(rows: Row[], as: HiddenState): Promise<void> {
  const before = hiddenMarks.get();
  return apply(
    rows,
    as,
    (row) => setHidden(row, as),
    (row) => setHidden(row, hiddenStateOf(row, before)),
  );
}

export function useRowActions(): RowActions {
  const stars = useQuery(starredQuery()).data;
  const starred = useMemo(() => new Set(stars?.map(({ id }) => id)), [stars]);
  const hidden = useStore(hiddenMarks);
  const [closing, setClosing] = useState<Row[]>();

  const of = (rows: Row[]): RowAction[] => {
    if (!me() || rows.length === 0) return [];
    const unstarred = rows.filter(({ id }) => !starred.has(id));
    const open = rows.filter(({ status }) => status === "pending");
    const allAre = (as: HiddenState): boolean => rows.every((row) => hiddenStateOf(row, hidden) === as);
    const restore = (): Promise<void> => apply(rows, "restored", (row) => setHidden(row, undefined));
    const actions: RowAction[] = [
      unstarred.length > 0
        ? {
            shortcut: "inbox.star",
            label: "Star",
            icon: <Star />,
            run: () => apply(unstarred, "starred", (row) => setStarred(row, true)),
          }
        : {
            shortcut: "inbox.star",
            label: "Unstar",
            icon: <StarOff />,
            run: () => apply(rows, "unstarred", (row) => setStarred(row, false)),
          },
      allAre("archived")
        ? { shortcut: "inbox.archive", label: "Unarchive", icon: <ArchiveRestore />, run: restore }
        : {
            shortcut: "inbox.archive",
            label: "Archive",
            icon: <Archive />,
            run: () => hide(rows, "archived"),
          },
      allAre("muted")
        ? { shortcut: "inbox.mute", label: "Unmute", icon: <Bell />, run: restore }
        : { shortcut: "inbox.mute", label: "Mute", icon: <BellOff />, run: () => hide(rows, "muted") },
      { shortcut: "inbox.read", label: "Mark as read", icon: <CheckCheck />, run: () => markRead(rows) },
    ];
    if (open.length > 0)
      actions.push({
        shortcut: "inbox.close",
        label: "Close…",
        icon: <CircleCheck />,
        run: () => setClosing(open),
      });
    return actions;
  };

  const dialog = closing && (
    <CloseDialog
      rows={closing}
      onClose={() => setClosing(undefined)}
      onConfirm={async (status) => {
        setClosing(undefined);
        const outcome = status === "submitted" ? "completed" : status;
        await apply(closing, `closed as ${outcome}`, (row) => closeRow(row, status));
        await refreshLists();
      }}
    />
  );
  return { starred, of, dialog };
}
