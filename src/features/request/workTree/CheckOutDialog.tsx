import { useMutation } from "@tanstack/react-query";
import { useLocation } from "@tanstack/react-router";
import { Check, GitBranch } from "lucide-react";
import { type ReactNode, useId, useState } from "react";
import { Button } from "../../../components/Button.tsx";
import { Dialog } from "../../../components/Dialog.tsx";
import { Notice } from "../../../components/Notice.tsx";
import { parseRequestAddress } from "../../../domain/address.ts";
import { checkOut } from "../../../queries/workTree/checkOut.ts";
import { Problem, Warnings } from "../../../widgets/problem/Problem.tsx";
import { explainError } from "../../../workflows/explainError.ts";
import { checkoutBranch } from "../../../workflows/patch/checkout.ts";
import type { WorkTreeProps } from "./props.ts";
import styles from "./WorkTree.module.css";

/** Checks out the revision that the page shows, or else the latest. */
export function CheckOutDialog({
  request,
  tree,
  onClose,
}: WorkTreeProps & { onClose: () => void }): ReactNode {
  const shown = useLocation({ select: ({ pathname }) => parseRequestAddress(pathname)?.view?.revision });
  const [revision] = useState(shown ?? Math.max(...request.diffs.map((diff) => diff.revision)));
  const [branch, setBranch] = useState(checkoutBranch(request.id, revision));
  const {
    mutate,
    data: outcome,
    error,
    isPending,
  } = useMutation({
    mutationFn: () => checkOut(tree, request, { revision, branch: branch.trim() }),
  });
  const formId = useId();
  const footer = outcome ? (
    <Button key="done" variant="primary" autoFocus onClick={onClose}>
      Done
    </Button>
  ) : (
    <Button variant="primary" type="submit" form={formId} icon={<GitBranch />} disabled={isPending}>
      {isPending ? "Checking out…" : "Check out"}
    </Button>
  );
  return (
    <Dialog title={`Check out #${request.id}`} footer={footer} onClose={() => isPending || onClose()}>
      {outcome ? (
        <>
          <Notice tone="good" icon={<Check />}>
            {outcome.description}
          </Notice>
          <Warnings texts={outcome.warnings} />
        </>
      ) : (
        <form
          id={formId}
          className={styles.form}
          onSubmit={(event) => {
            event.preventDefault();
            if (!isPending) mutate();
          }}
        >
          <p>
            Puts revision {revision} on a new branch in <code>{tree.root}</code>, at the commit that it was
            made on, and switches to it. No hook runs.
          </p>
          <label>
            Branch
            <input
              data-autofocus
              required
              spellCheck={false}
              value={branch}
              onChange={(event) => setBranch(event.target.value)}
            />
          </label>
          {error && <Problem text={explainError(error)} />}
        </form>
      )}
    </Dialog>
  );
}
