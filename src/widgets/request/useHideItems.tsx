import { Archive, ArchiveRestore, Bell, BellOff } from "lucide-react";
import type { ReviewRequest } from "../../api/index.ts";
import type { MenuItem } from "../../components/Menu.tsx";
import { toast } from "../../components/Toasts.tsx";
import { useStore } from "../../components/useStore.ts";
import { type HiddenState, hiddenStateOf } from "../../domain/attention/marks.ts";
import { toRow } from "../../domain/requests/row.ts";
import { setHidden } from "../../queries/inbox/actions.ts";
import { hiddenMarks } from "../../queries/inbox/marks.ts";
import { me } from "../../queries/session.ts";
import { useAction } from "../problem/useAction.ts";

/** The menu items that archive and mute a request, or bring it back to the inbox. */
export function useHideItems(request: ReviewRequest): MenuItem[] {
  const row = toRow(request);
  const hidden = hiddenStateOf(row, useStore(hiddenMarks));
  const { run } = useAction("Your inbox is unchanged.", async (as: HiddenState | undefined) => {
    await setHidden(row, as);
    toast(`#${row.id} ${as ?? "restored"}.`, { replaceable: true });
  });
  if (!me()) return [];
  return [
    hidden === "archived"
      ? { label: "Unarchive", icon: <ArchiveRestore />, run: () => run(undefined) }
      : { label: "Archive", icon: <Archive />, run: () => run("archived") },
    hidden === "muted"
      ? { label: "Unmute", icon: <Bell />, run: () => run(undefined) }
      : { label: "Mute", icon: <BellOff />, run: () => run("muted") },
  ];
}
