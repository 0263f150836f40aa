import type { ReactNode } from "react";
import { directionOf, hasRightToLeft } from "../domain/text/direction.ts";

/**
 * Shows a name, a summary or another line that a user wrote. Right-to-left text is isolated, so that it reads
 * in its own direction and does not reorder the text beside it.
 */
export function UserText({ children: text = "" }: { children?: string }): ReactNode {
  return hasRightToLeft(text) || /\p{Bidi_Control}/u.test(text) ? (
    <bdi dir={directionOf(text)}>{text}</bdi>
  ) : (
    text
  );
}
