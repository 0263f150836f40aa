// Opens the Land dialog that fits: one that lands in the work tree, or one that shows the command.

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Dialog } from "../../../components/Dialog.tsx";
import { landWorkTreeQuery } from "../../../queries/land/landing.ts";
import { Problem } from "../../../widgets/problem/Problem.tsx";
import { CommandDialog } from "./CommandDialog.tsx";
import type { LandDialogProps } from "./dialogProps.ts";
import { WorkTreeDialog } from "./WorkTreeDialog.tsx";

export function LandDialog(props: LandDialogProps): ReactNode {
  const { data: workTree, error, refetch } = useQuery(landWorkTreeQuery());
  if (workTree) return <WorkTreeDialog {...props} workTree={workTree} />;
  if (workTree === null) return <CommandDialog {...props} />;
  if (!error) return null;
  return (
    <Dialog title={`Land #${props.request.id}`} onClose={props.onClose}>
      <Problem text={error.message} onRetry={() => void refetch()} />
    </Dialog>
  );
}
