// One message in a thread: a published comment or reply, or the current user's unpublished one.

import { Ellipsis, Pencil, Reply, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { TypedText } from "../../api/index.ts";
import { Badge } from "../../components/Badge.tsx";
import { Button } from "../../components/Button.tsx";
import { Time } from "../../components/Time.tsx";
import { me } from "../../queries/session.ts";
import { queueChange } from "../../queries/unsent/editing.ts";
import { type EditContent, type EditTarget, unsentKey } from "../../workflows/outbox/edit.ts";
import { PersonAvatar } from "../people/PersonAvatar.tsx";
import { PersonLink } from "../people/PersonLink.tsx";
import { RichText } from "../text/RichText.tsx";
import { offerUndo } from "../text/UnsentEditor.tsx";
import { useEditable } from "../text/useEditable.tsx";
import styles from "./Thread.module.css";

interface MessageProps {
  author: string;
  timestamp?: string;
  /** Badges and buttons to show after the author's name. */
  extras?: ReactNode;
  children: ReactNode;
}

export function Message({ author, timestamp, extras, children }: MessageProps): ReactNode {
  return (
    <div className={styles.message}>
      <div className={styles.byline}>
        <PersonAvatar username={author} size={18} />
        <b>
          <PersonLink username={author} isByline />
        </b>
        {timestamp && <Time value={timestamp} />}
        {extras}
      </div>
      {children}
    </div>
  );
}

export function PublishedMessage({
  text,
  type,
  ...byline
}: Omit<MessageProps, "children"> & TypedText): ReactNode {
  return (
    <Message {...byline}>
      <RichText text={text} type={type} />
    </Message>
  );
}

/** Marks where content is still loading, so that an incomplete thread does not look complete. */
export function Pending({ children }: { children: string }): ReactNode {
  return (
    <span className={styles.pending}>
      <Ellipsis />
      {children}
    </span>
  );
}

export function ReplyButton({ onClick }: { onClick: () => void }): ReactNode {
  return (
    <Button small variant="quiet" icon={<Reply />} onClick={onClick}>
      Reply
    </Button>
  );
}

interface MyMessageProps {
  requestId: number;
  target: EditTarget;
  label: "Comment" | "Reply";
  stored?: EditContent;
}

/**
 * The user's unpublished comment or reply, whether it is being typed, waiting to be sent or saved as a draft.
 */
export function MyMessage({ requestId, target, label, stored }: MyMessageProps): ReactNode {
  const { content, editor, progress, edit, remove } = useEditable(requestId, target, label, stored);
  if (editor) return <div className={styles.message}>{editor}</div>;
  if (!content.text) return null;
  const noun = label.toLowerCase();
  const removeWithUndo = (): void => {
    remove();
    const run = (): void => queueChange(requestId, target, { ...content, text: "" }, content);
    offerUndo(unsentKey(requestId, target), `Your ${noun} was deleted.`, run, content.text);
  };
  const extras = (
    <>
      {progress ?? <Badge tone="accent">Draft</Badge>}
      {content.issue && <Badge tone="warn">Opens an issue</Badge>}
      <span className={styles.tools}>
        <Button small variant="quiet" icon={<Pencil />} label={`Edit ${noun}`} onClick={edit} />
        <Button small variant="quiet" icon={<Trash2 />} label={`Delete ${noun}`} onClick={removeWithUndo} />
      </span>
    </>
  );
  return <PublishedMessage author={me() ?? ""} extras={extras} text={content.text} type={content.type} />;
}
