import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { afterPaint } from "../../../components/afterPaint.ts";
import { conversationQuery } from "../../../queries/conversation.ts";

/** Becomes true once the first reviews are painted. The reader came for those, so other calls wait until then. */
export function useIsConversationShown(requestId: number): boolean {
  const { isPending } = useQuery(conversationQuery(requestId));
  const [isShown, setShown] = useState(false);
  useEffect(() => {
    if (!isPending) void afterPaint().then(() => setShown(true));
  }, [isPending]);
  return isShown;
}
