import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { planPost } from "../../workflows/post/plan.ts";
import type { Post } from "../../workflows/post/post.ts";
import { type Posted, runPost } from "../../workflows/post/run.ts";
import { queryClient } from "../client.ts";
import { requestKey } from "../request.ts";
import { server } from "../server.ts";

export interface Progress {
  steps: string[];
  current: number;
}

export interface Posting {
  start(prepare: () => Promise<Post>, onPosted: (posted: Posted) => void): void;
  cancel(): void;
  /** Present while a post is under way. */
  progress?: Progress;
  error: Error | null;
}

const CHECKING = "Check the change with the server";

/** Has the browser ask before it closes the page in the middle of a post. */
export function useWarningOnLeaving(isPosting: boolean): void {
  useEffect(() => {
    if (!isPosting) return;
    const warn = (event: Event): void => event.preventDefault();
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isPosting]);
}

/** Plans and runs a post, as `slipway post` does. */
export function usePosting(): Posting {
  const [progress, setProgress] = useState<Progress>();
  const controller = useRef<AbortController>(undefined);

  const { mutate, isPending, error } = useMutation({
    async mutationFn({
      prepare,
      onPosted,
    }: {
      prepare: () => Promise<Post>;
      onPosted: (posted: Posted) => void;
    }) {
      controller.current = new AbortController();
      setProgress({ steps: [CHECKING], current: 0 });
      const plan = await planPost(server, await prepare());
      const steps = [CHECKING, ...plan.steps.map(({ label }) => label)];
      const posted = await runPost(server, plan, {
        signal: controller.current.signal,
        onStep: (index) => setProgress({ steps, current: index + 1 }),
      });
      onPosted({ ...posted, warnings: [...plan.warnings, ...posted.warnings] });
      void queryClient.invalidateQueries({ queryKey: requestKey(posted.id), refetchType: "none" });
    },
    // A failure may have left a draft, which the next attempt should update.
    onError: () => void queryClient.invalidateQueries({ queryKey: ["post", "open"] }),
  });

  useWarningOnLeaving(isPending);

  return {
    start: (prepare, onPosted) => mutate({ prepare, onPosted }),
    cancel: () => controller.current?.abort(new Error("Cancelled.")),
    progress: isPending ? progress : undefined,
    error,
  };
}
