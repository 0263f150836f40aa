import {
  CircleSlash,
  Ellipsis,
  ExternalLink,
  FileUp,
  GitMerge,
  Pencil,
  PencilOff,
  RotateCcw,
  Trash2,
} from "lucide-react";
import { type ReactNode, useState } from "react";
import { Menu, type MenuItem } from "../../components/Menu.tsx";
import { toast } from "../../components/Toasts.tsx";
import { startEditingForOwner, stopEditingForOwner } from "../../queries/permissions.ts";
import { isMine } from "../../queries/request.ts";
import { setStatus } from "../../queries/requestActions.ts";
import { siteUrl } from "../../queries/server.ts";
import { me } from "../../queries/session.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import { CloseDialog, type ClosedStatus } from "../../widgets/request/CloseDialog.tsx";
import { useHideItems } from "../../widgets/request/useHideItems.tsx";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { useUpdateDiff } from "../../widgets/request/useUpdateDiff.ts";
import { DeleteDialog } from "./DeleteDialog.tsx";

export function RequestMenu({ view }: { view: RequestView }): ReactNode {
  const { request, isForOwner } = view;
  const { id, status } = request;
  const [dialog, setDialog] = useState<ClosedStatus | "delete">();
  const closeDialog = (): void => setDialog(undefined);
  const updateDiff = useUpdateDiff(view);
  const hideItems = useHideItems(request);
  const startEditing = useAction("You cannot edit it.", () => startEditingForOwner(id));
  const reopen = useAction("It was not reopened.", async () => {
    await setStatus(id, "pending");
    if (status === "discarded" && !isMine(request))
      toast(`#${id} is a draft again, for its owner to publish.`);
  });
  // The API does not say who has which permission, so everyone is offered these, and a refusal is explained.
  const actions: (MenuItem | false | undefined)[] = [
    updateDiff && { label: "Update the diff…", icon: <FileUp />, run: updateDiff },
    isForOwner
      ? { label: "Stop editing", icon: <PencilOff />, run: () => stopEditingForOwner(id) }
      : !isMine(request) && { label: "Edit for the owner", icon: <Pencil />, run: startEditing.run },
    status === "pending" &&
      request.public && {
        label: "Close as completed…",
        icon: <GitMerge />,
        run: () => setDialog("submitted"),
      },
    status === "pending"
      ? { label: "Close as discarded…", icon: <CircleSlash />, run: () => setDialog("discarded") }
      : { label: "Reopen", icon: <RotateCcw />, run: reopen.run },
    status === "discarded" && { label: "Delete for good…", icon: <Trash2 />, run: () => setDialog("delete") },
  ];
  return (
    <>
      <Menu
        variant="quiet"
        icon={<Ellipsis />}
        label="More actions"
        items={[
          ...(me() ? actions : []),
          ...hideItems,
          {
            label: "Open in Review Board",
            icon: <ExternalLink />,
            run: () => open(`${siteUrl}r/${request.id}/`, "_blank", "noopener"),
          },
        ]}
      />
      {dialog === "delete" ? (
        <DeleteDialog requestId={id} onClose={closeDialog} />
      ) : (
        dialog && <CloseDialog view={view} status={dialog} onClose={closeDialog} />
      )}
    </>
  );
}
