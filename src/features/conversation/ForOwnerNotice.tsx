import { Pencil } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { stopEditingForOwner } from "../../queries/permissions.ts";
import type { RequestView } from "../../widgets/request/useRequestView.ts";

/** Tells someone who edits another person's request that the server keeps one draft for both of them. */
export function ForOwnerNotice({ view: { request, editable } }: { view: RequestView }): ReactNode {
  const owner = request.links.submitter.title;
  const stop = (
    <Button small onClick={() => stopEditingForOwner(request.id)}>
      Stop editing
    </Button>
  );
  return (
    <Notice tone="warn" icon={<Pencil />} actions={stop}>
      You are editing for {owner}, and can settle issues.{" "}
      {editable && "You share one draft: publishing or discarding it includes their changes."}
    </Notice>
  );
}
