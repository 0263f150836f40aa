// Combines a review request with the current user's draft of it, if there is one.

import { useQuery } from "@tanstack/react-query";
import { type DraftDetail, draftQuery, isMine, type RequestDetail } from "../../queries/request.ts";

export interface RequestView {
  request: RequestDetail;
  /** Null unless the current user owns the request and has a draft. */
  draft: DraftDetail | null;
  /** The values to show: the draft's if there is one, and otherwise the published ones. */
  fields: RequestDetail | DraftDetail;
  editable: boolean;
}

export function useRequestView(request: RequestDetail): RequestView {
  const mine = isMine(request);
  const loaded = useQuery({ ...draftQuery(request.id), enabled: mine }).data;
  const draft = (mine && loaded) || null;
  return { request, draft, fields: draft ?? request, editable: mine && request.status === "pending" };
}
