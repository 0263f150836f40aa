import { CircleSlash, Ellipsis, ExternalLink, GitMerge, RotateCcw } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Menu } from "../../components/Menu.tsx";
import { isMine } from "../../queries/request.ts";
import { setStatus } from "../../queries/requestActions.ts";
import { siteUrl } from "../../queries/server.ts";
import { useAction } from "../../widgets/problem/useAction.ts";
import type { RequestView } from "../../widgets/request/useRequestView.ts";
import { CloseDialog, type ClosedStatus } from "./CloseDialog.tsx";

export function RequestMenu({ view }: { view: RequestView }): ReactNode {
  const { request, editable } = view;
  const [closing, setClosing] = useState<ClosedStatus>();
  const reopen = useAction("It was not reopened.", () => setStatus(request.id, "pending"));
  return (
    <>
      <Menu
        variant="quiet"
        icon={<Ellipsis />}
        label="More actions"
        items={[
          editable &&
            request.public && {
              label: "Close as completed…",
              icon: <GitMerge />,
              run: () => setClosing("submitted"),
            },
          editable && {
            label: "Close as discarded…",
            icon: <CircleSlash />,
            run: () => setClosing("discarded"),
          },
          isMine(request) && !editable && { label: "Reopen", icon: <RotateCcw />, run: reopen.run },
          {
            label: "Open in Review Board",
            icon: <ExternalLink />,
            run: () => open(`${siteUrl}r/${request.id}/`, "_blank", "noopener"),
          },
        ]}
      />
      {closing && <CloseDialog view={view} status={closing} onClose={() => setClosing(undefined)} />}
    </>
  );
}
