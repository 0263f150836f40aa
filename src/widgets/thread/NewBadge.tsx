import { createContext, type ReactNode, use } from "react";
import { Badge } from "../../components/Badge.tsx";
import { type Authored, isNew, type Reader } from "../../domain/review/news.ts";

/** Only the conversation page provides this context, so nothing is marked as new on other pages. */
export const ReaderContext = createContext<Reader>({});

export function NewBadge({ post }: { post: Authored }): ReactNode {
  return isNew(post, use(ReaderContext)) && <Badge tone="accent">New</Badge>;
}
