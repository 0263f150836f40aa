import type { ReviewRequest } from "../../api/index.ts";
import { useStore } from "../../components/useStore.ts";
import { editedForOwner, mayEdit } from "../../queries/permissions.ts";

/** True for the request's owner, and for someone who has chosen to edit it for them. */
export function useMayEdit(request: ReviewRequest | undefined): boolean {
  return mayEdit(request, useStore(editedForOwner));
}
