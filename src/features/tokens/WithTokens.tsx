import { useQuery } from "@tanstack/react-query";
import { useLocation } from "@tanstack/react-router";
import { KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { hasStatus } from "../../api/index.ts";
import { Button, buttonClass } from "../../components/Button.tsx";
import { EmptyState, Loading } from "../../components/EmptyState.tsx";
import { Notice } from "../../components/Notice.tsx";
import { toast } from "../../components/Toasts.tsx";
import { clearCache } from "../../queries/cache.ts";
import { describeProblem } from "../../queries/problem.ts";
import { endSession, me } from "../../queries/session.ts";
import { type Token, tokensQuery } from "../../queries/tokens/tokens.ts";
import { TOKENS_PAGE } from "../../queries/webLogin.ts";
import { LoadFailure } from "../../widgets/problem/LoadFailure.tsx";
import { SignInFirst } from "../../widgets/problem/SignInFirst.tsx";

/**
 * A session that began with a token keeps that token's limits even after a password is given, so sign out
 * first.
 */
async function signInAgain(next: string): Promise<void> {
  try {
    await endSession();
    await clearCache();
    location.assign(`${document.baseURI}login?${new URLSearchParams({ next })}`);
  } catch (error) {
    toast(describeProblem(error), { failed: true });
  }
}

/** Loads the user's tokens for its child, or says why it cannot. */
export function WithTokens({ children }: { children: (tokens: Token[]) => ReactNode }): ReactNode {
  const { data, error, refetch } = useQuery({ ...tokensQuery, enabled: me() !== undefined });
  const next = useLocation({ select: (location) => location.href });
  if (!me()) return <SignInFirst title="Sign in to manage your API tokens" />;
  if (data) {
    return (
      <>
        {error && (
          <Notice
            banner
            tone="warn"
            actions={
              <Button small onClick={() => refetch()}>
                Try again
              </Button>
            }
          >
            These tokens may be out of date. {describeProblem(error)}
          </Notice>
        )}
        {children(data)}
      </>
    );
  }
  if (hasStatus(error, 403)) {
    const again = (
      <>
        <Button variant="primary" onClick={() => signInAgain(next)}>
          Sign in with a password
        </Button>
        <a href={TOKENS_PAGE} target="_blank" rel="noreferrer" className={buttonClass()}>
          Manage them on Review Board
        </a>
      </>
    );
    return (
      <EmptyState icon={<KeyRound />} title="An API token cannot manage tokens" actions={again}>
        You signed in with an API token. Review Board lets no token see or make tokens, since it could then
        give itself more access.
      </EmptyState>
    );
  }
  return error ? <LoadFailure error={error} what="your API tokens" retry={refetch} /> : <Loading />;
}
