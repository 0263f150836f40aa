import { useMutation } from "@tanstack/react-query";
import { toast } from "../../components/Toasts.tsx";
import { describeProblem } from "../../queries/problem.ts";

/**
 * Runs a server action for a control that has no room for an error message. A failure is shown as a toast.
 */
export function useAction<Input = void>(
  failure: string,
  run: (input: Input) => Promise<unknown>,
): { run: (input: Input) => void; busy: boolean } {
  const { mutate, isPending } = useMutation({
    mutationFn: run,
    onError: (error) => toast(`${failure} ${describeProblem(error)}`, { failed: true }),
  });
  return { run: (input) => mutate(input), busy: isPending };
}
