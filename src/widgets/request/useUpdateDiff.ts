import { useNavigate } from "@tanstack/react-router";
import type { RequestView } from "./useRequestView.ts";

/** Returns a function that opens the Post page for this request, if the user can give it a new diff. */
export function useUpdateDiff({ request, editable }: RequestView): (() => void) | undefined {
  const navigate = useNavigate();
  const repository = request.links.repository?.title;
  if (!editable || !repository) return undefined;
  return async () => {
    const { updateSource } = await import("../../queries/post/updateSource.ts");
    const search = { repository, update: String(request.id), ...(await updateSource(request)) };
    await navigate({ to: "/post", search });
  };
}
