// Shows the wall's link, and offers to add a new read-only token to it.

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "@tanstack/react-router";
import { ExternalLink, KeyRound } from "lucide-react";
import type { ReactNode } from "react";
import { hasStatus } from "../../api/index.ts";
import { Button, buttonClass } from "../../components/Button.tsx";
import { CopyButton } from "../../components/CopyButton.tsx";
import { Notice } from "../../components/Notice.tsx";
import type { WallSearch } from "../../domain/wall/search.ts";
import { describeProblem } from "../../queries/problem.ts";
import { me } from "../../queries/session.ts";
import { createWallToken } from "../../queries/wall/createWallToken.ts";
import { tokenFragment } from "./linkToken.ts";
import styles from "./SetupPage.module.css";

export function WallLink({ search }: { search: WallSearch }): ReactNode {
  const tokenCreation = useMutation({
    mutationFn: () => createWallToken(search.title ?? search.group ?? "all reviews"),
    gcTime: 0,
  });
  const { publicHref } = useRouter().buildLocation({ to: "/kiosk", search });
  const link = location.origin + publicHref + tokenFragment(tokenCreation.data);

  return (
    <section aria-label="The wall's link" className={styles.link}>
      <div>
        <input readOnly aria-label="Link" value={link} onFocus={(event) => event.target.select()} />
        <CopyButton text={link} done="The link is copied.">
          Copy
        </CopyButton>
        <a href={link} target="_blank" rel="noreferrer" className={buttonClass("primary")}>
          <ExternalLink />
          Open the wall
        </a>
      </div>
      {tokenCreation.data ? (
        <Notice tone="good" icon={<KeyRound />}>
          The link now holds a read-only token. Whoever has it can read the review requests that you can.
          Delete the token on the API tokens page to stop that.
        </Notice>
      ) : (
        <div>
          <p>
            This link shows what the display's browser may see: as whoever is signed in there, or anonymously
            where the server allows it. {!me() && "Sign in to add a token."}
          </p>
          {me() && (
            <Button
              icon={<KeyRound />}
              disabled={tokenCreation.isPending}
              onClick={() => tokenCreation.mutate()}
            >
              Add a read-only token
            </Button>
          )}
        </div>
      )}
      {tokenCreation.error && (
        <Notice tone="bad">
          {hasStatus(tokenCreation.error, 403)
            ? "A token cannot make another. Sign in with your password to add one."
            : describeProblem(tokenCreation.error)}
        </Notice>
      )}
    </section>
  );
}
