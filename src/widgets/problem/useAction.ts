import { useMutation } from "@tanstack/react-query";
import { toast } from "../../components/Toasts.tsx";
import { describeProblem } from "../../queries/problem.ts";

/** Runs something at once, for a control with no room for a message: a failure becomes a toast. */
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
