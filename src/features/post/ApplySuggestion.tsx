import { useMutation, useQuery } from "@tanstack/react-query";
import { Check, FilePen } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "../../components/Button.tsx";
import { toast } from "../../components/Toasts.tsx";
import type { LineEdit } from "../../domain/patch/replaceLines.ts";
import { applySuggestion } from "../../queries/post/applySuggestion.ts";
import { workTreeQuery } from "../../queries/post/bridge.ts";
import { describeProblem } from "../../queries/problem.ts";
import { isMine, requestQuery } from "../../queries/request.ts";

interface ApplySuggestionProps extends LineEdit {
  requestId: number;
  path: string;
}

/** Puts a suggested edit into the work tree. Only the request's author sees it, and only with a work tree. */
export function ApplySuggestion({ requestId, path, ...edit }: ApplySuggestionProps): ReactNode {
  const request = useQuery(requestQuery(requestId)).data;
  const tree = useQuery({ ...workTreeQuery(), enabled: isMine(request) }).data;
  const { mutate, isPending, isSuccess } = useMutation({
    mutationFn: (apply: () => Promise<void>) => apply(),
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
      onClick={() => mutate(() => applySuggestion(request, path, edit))}
    >
      {isSuccess ? "Applied" : "Apply"}
    </Button>
  );
}
