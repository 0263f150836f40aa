import type { ReactNode } from "react";
import { directionOf, hasRightToLeft } from "../domain/text/direction.ts";

/**
 * A name, a summary or another line that somebody wrote. It reads in its own direction, and does not reorder
 * what stands beside it.
 */
export function UserText({ children: text = "" }: { children?: string }): ReactNode {
  return hasRightToLeft(text) || /\p{Bidi_Control}/u.test(text) ? (
    <bdi dir={directionOf(text)}>{text}</bdi>
  ) : (
    text
  );
}
