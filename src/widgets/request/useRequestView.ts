import { useQuery } from "@tanstack/react-query";
import { type DraftDetail, draftQuery, isMine, type RequestDetail } from "../../queries/request.ts";

export interface RequestView {
  request: RequestDetail;
  /** Only ever my own. */
  draft: DraftDetail | null;
  /** What to show: the author sees the draft. */
  fields: RequestDetail | DraftDetail;
  editable: boolean;
}

export function useRequestView(request: RequestDetail): RequestView {
  const mine = isMine(request);
  const loaded = useQuery({ ...draftQuery(request.id), enabled: mine }).data;
  const draft = (mine && loaded) || null;
  return { request, draft, fields: draft ?? request, editable: mine && request.status === "pending" };
}
