import { Link } from "@tanstack/react-router";
import { CircleAlert, Lock, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { hasStatus } from "../../api/index.ts";
import { Button, buttonClass } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { SignInFirst } from "./SignInFirst.tsx";

interface LoadFailureProps {
  error: unknown;
  /** What could not be loaded, such as "this review request". */
  what: string;
  retry: () => void;
  /** Offered beside "Try again". */
  otherAction?: ReactNode;
}

export function InboxLink(): ReactNode {
  return (
    <Link to="/dashboard/" className={buttonClass()}>
      Go to the inbox
    </Link>
  );
}

/** Shown in place of content that is missing, forbidden or failed to load. It offers the next step. */
export function LoadFailure({ error, what, retry, otherAction }: LoadFailureProps): ReactNode {
  if (hasStatus(error, 401)) return <SignInFirst title={`Sign in to see ${what}`} />;
  if (hasStatus(error, 403)) {
    return (
      <EmptyState icon={<Lock />} title={`You have no access to ${what}`} actions={<InboxLink />}>
        {describeProblem(error)} Ask its owner or an administrator.
      </EmptyState>
    );
  }
  if (hasStatus(error, 404)) {
    return (
      <EmptyState icon={<SearchX />} title={`The server cannot find ${what}`} actions={<InboxLink />}>
        Check the address. It may have been deleted.
      </EmptyState>
    );
  }
  return (
    <EmptyState
      icon={<CircleAlert />}
      title={`Could not load ${what}`}
      actions={
        <>
          <Button onClick={retry}>Try again</Button>
          {otherAction}
        </>
      }
    >
      {describeProblem(error)}
    </EmptyState>
  );
}
