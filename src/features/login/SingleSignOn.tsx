import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Button, buttonClass } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { accountPage } from "../../domain/addresses.ts";
import { isOnServersOrigin } from "../../queries/deployment.ts";
import { describeProblem } from "../../queries/problem.ts";
import { siteUrl } from "../../queries/server.ts";
import { NoWebLoginError, signInByWebLogin } from "../../queries/webLogin.ts";

const LABEL = "Use single sign-on";

interface WebLoginProps {
  onSignedIn: (sameUser: boolean) => void;
  /** Called if the server has no web login, so that the user has to create a token by hand. */
  onUnavailable: () => void;
}

/**
 * An app served from the server's origin shares the server's session, so a link to the server's sign-in page
 * is enough.
 */
function SessionLink({ returnTo }: { returnTo: string }): ReactNode {
  const { pathname, search, hash } = new URL(returnTo);
  const query = new URLSearchParams({ next: pathname + search + hash });
  return (
    <a href={accountPage(siteUrl, `login/?${query}`)} className={buttonClass()}>
      {LABEL}
    </a>
  );
}

function WebLogin({ onSignedIn, onUnavailable }: WebLoginProps): ReactNode {
  const [page, setPage] = useState<string>();
  const waiting = useRef<AbortController>(undefined);
  useEffect(() => () => waiting.current?.abort(), []);
  const show = (address: string): void => {
    setPage(address);
    open(address, "_blank", "noopener");
  };
  const attempt = useMutation({
    mutationFn: () => {
      waiting.current = new AbortController();
      return signInByWebLogin(show, waiting.current.signal);
    },
    onSuccess: onSignedIn,
    onError: (error) => error instanceof NoWebLoginError && onUnavailable(),
    onSettled: () => setPage(undefined),
  });
  const failure = attempt.error instanceof NoWebLoginError ? null : attempt.error;
  return (
    <>
      <Button aria-disabled={attempt.isPending} onClick={() => attempt.isPending || attempt.mutate()}>
        {LABEL}
      </Button>
      {page && (
        <Notice>
          Sign in on{" "}
          <a href={page} target="_blank" rel="noreferrer">
            Review Board's page
          </a>
          , which has opened in a new tab. This page then continues by itself.
        </Notice>
      )}
      {failure && <Notice tone="bad">{describeProblem(failure)}</Notice>}
    </>
  );
}

/** Signs in through Review Board's own page, which supports every sign-in method that the site has. */
export function SingleSignOn({ returnTo, ...rest }: WebLoginProps & { returnTo: string }): ReactNode {
  return isOnServersOrigin ? <SessionLink returnTo={returnTo} /> : <WebLogin {...rest} />;
}
