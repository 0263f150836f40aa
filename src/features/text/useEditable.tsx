import { CloudOff } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "../../components/Badge.tsx";
import { useStore } from "../../components/useStore.ts";
import { outage } from "../../queries/health.ts";
import { sessionState } from "../../queries/session.ts";
import { queueChange } from "../../queries/unsent/editing.ts";
import { type Content, type Target, unsentKey } from "../../queries/unsent/entry.ts";
import { useUnsent } from "../../queries/unsent/store.ts";
import { EntryEditor } from "./EntryEditor.tsx";
import { emptyContent, startEditing } from "./startEditing.ts";

export interface Editable {
  /** What to show: a saved change appears at once, before the server has it. */
  content: Content;
  /** The open editor, which takes the text's place, or undefined. */
  editor?: ReactNode;
  /** Says that a saved change is still on its way. */
  progress?: ReactNode;
  edit: () => void;
  remove: () => void;
}

function Progress(): ReactNode {
  const [problem, session] = [useStore(outage), useStore(sessionState)];
  if (!problem && session !== "expired") return <Badge>Saving…</Badge>;
  return (
    <Badge tone="warn" icon={<CloudOff />}>
      Waiting to be sent
    </Badge>
  );
}

/** One text that can be edited in place. `stored` is what the server has, if anything. */
export function useEditable(
  requestId: number,
  target: Target,
  label: string,
  stored: Content = emptyContent(),
): Editable {
  const key = unsentKey(requestId, target);
  const entry = useUnsent(key);
  const isQueued = entry?.state === "queued";
  return {
    content: isQueued ? entry.content : stored,
    editor: entry && !isQueued ? <EntryEditor entryKey={key} entry={entry} label={label} /> : undefined,
    progress: isQueued ? <Progress /> : undefined,
    edit: () => startEditing(requestId, target, stored),
    remove: () => queueChange(requestId, target, stored, { ...stored, text: "" }),
  };
}
