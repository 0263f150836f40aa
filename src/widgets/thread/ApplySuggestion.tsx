import { useMutation, useQuery } from "@tanstack/react-query";
import { Check, FilePen } from "lucide-react";
import type { ReactNode } from "react";
import type { ReviewRequest } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import type { LineEdit } from "../../domain/patch/replaceLines.ts";
import { workTreeQuery } from "../../queries/bridge.ts";
import { describeProblem } from "../../queries/problem.ts";
import { isMine, requestQuery } from "../../queries/request.ts";

interface ApplySuggestionProps extends LineEdit {
  requestId: number;
  path: string;
}

/**
 * A button that applies a suggested edit to the work tree. It is shown only to the request's author, and only
 * if the page is connected to a work tree.
 */
export function ApplySuggestion({ requestId, path, ...edit }: ApplySuggestionProps): ReactNode {
  const request = useQuery(requestQuery(requestId)).data;
  const tree = useQuery({ ...workTreeQuery(), enabled: isMine(request) }).data;
  const { mutate, isPending, isSuccess } = useMutation({
    async mutationFn(target: ReviewRequest) {
      // Loaded on demand, because finding the work tree's repository needs much of the code for posting.
      const { applySuggestion } = await import("../../queries/post/applySuggestion.ts");
      await applySuggestion(target, path, edit);
    },
    onSuccess: () => toast(`Applied to ${path}. Commit it, then post the update.`),
    onError: (error) => toast(`Not applied. ${describeProblem(error)}`, { failed: true }),
  });
  if (!request || !isMine(request) || !tree) return null;
  return (
    <Button
      small
      icon={isSuccess ? <Check /> : <FilePen />}
      title={`Edit ${path} in ${tree.root}`}
      disabled={isPending}
      onClick={() => mutate(request)}
    >
      {isSuccess ? "Applied" : "Apply"}
    </Button>
  );
}
