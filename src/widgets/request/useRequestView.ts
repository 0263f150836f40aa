// Combines a review request with its draft, if there is one and the current user edits it.

import { useQuery } from "@tanstack/react-query";
import { type DraftDetail, draftQuery, isMine, type RequestDetail } from "../../queries/request.ts";
import { useMayEdit } from "./useMayEdit.ts";

export interface RequestView {
  request: RequestDetail;
  /** Null unless there is a draft, and the current user owns the request or edits it for the owner. */
  draft: DraftDetail | null;
  /** The values to show: the draft's if there is one, and otherwise the published ones. */
  fields: RequestDetail | DraftDetail;
  editable: boolean;
  /** True while the current user edits somebody else's request. */
  isForOwner: boolean;
}

export function useRequestView(request: RequestDetail): RequestView {
  const mayEdit = useMayEdit(request);
  const loaded = useQuery({ ...draftQuery(request.id), enabled: mayEdit }).data;
  const draft = (mayEdit && loaded) || null;
  return {
    request,
    draft,
    fields: draft ?? request,
    editable: mayEdit && request.status === "pending",
    isForOwner: mayEdit && !isMine(request),
  };
}
