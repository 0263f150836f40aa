import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../components/Badge.tsx";
import { useStore } from "../../components/useStore.ts";
import { outage } from "../../queries/health.ts";
import { sessionState } from "../../queries/session.ts";
import { queueChange } from "../../queries/unsent/editing.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { waitingFor } from "../../queries/unsent/waitingFor.ts";
import { type EditContent, type EditTarget, unsentKey } from "../../workflows/outbox/edit.ts";
import { emptyContent, startEditing } from "./startEditing.ts";
import { UnsentEditor } from "./UnsentEditor.tsx";

export interface Editable {
  /** The text to show. A saved change appears here immediately, before the server has it. */
  content: EditContent;
  /** The editor to show in place of the text, while it is open. */
  editor?: ReactNode;
  /** A badge to show while a saved change has not reached the server. */
  progress?: ReactNode;
  edit: () => void;
  remove: () => void;
}

function Progress(): ReactNode {
  const [problem, session] = [useStore(outage), useStore(sessionState)];
  const isWaiting = useStore(waitingFor) !== undefined;
  if (!problem && !isWaiting && session !== "expired") return <Badge>Saving…</Badge>;
  return (
    <Badge tone="warn" icon={<CloudOff />}>
      Waiting to be sent
    </Badge>
  );
}

/** Makes a text editable in place. `stored` is the server's version, if it has one. */
export function useEditable(
  requestId: number,
  target: EditTarget,
  label: string,
  stored: EditContent = emptyContent(),
): Editable {
  const key = unsentKey(requestId, target);
  const unsentEdit = useUnsent(key);
  const isQueued = unsentEdit?.state === "queued";
  return {
    content: isQueued ? unsentEdit.content : stored,
    editor:
      unsentEdit && !isQueued ? <UnsentEditor editKey={key} edit={unsentEdit} label={label} /> : undefined,
    progress: isQueued ? <Progress /> : undefined,
    edit: () => startEditing(requestId, target, stored),
    remove: () => queueChange(requestId, target, stored, { ...stored, text: "" }),
  };
}
