import type { ReactNode } from "react";
import { ApiError, hasStatus } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import type { BoardFilter } from "../../domain/wall/settings.ts";
import { describeProblem } from "../../queries/problem.ts";
import { forgetToken, hadToken } from "../../queries/wall/access.ts";
import { isRefusal } from "../../sync/wall/watch.ts";
import { linkToken } from "./linkToken.ts";
import styles from "./Wall.module.css";

export function Message({ title, children }: { title: string; children?: ReactNode }): ReactNode {
  return (
    <div role={children ? "alert" : "status"} className={styles.message}>
      <h2>{title}</h2>
      {children}
    </div>
  );
}

function Refused({ error }: { error: unknown }): ReactNode {
  // Only the message's wording distinguishes a lockout from a bad token.
  if (error instanceof ApiError && /attempts exceeded/.test(error.message)) {
    return (
      <Message title="Too many failed sign-ins from this address">
        The wall tries again in two minutes.
      </Message>
    );
  }
  if (!linkToken.get() && !hadToken()) {
    return (
      <Message title="This server is not open to anonymous readers">
        Sign in on this display, or make a link with a token on the set-up page.
      </Message>
    );
  }
  const goOn = (): void => {
    forgetToken();
    location.reload();
  };
  return (
    <Message title="This wall's token was revoked or has expired">
      Make a new link on the set-up page.
      <Button onClick={goOn}>Go on without a token</Button>
    </Message>
  );
}

/** Shown in place of a board that could not be loaded, with the reason. */
export function WallError({ error, filter }: { error: unknown; filter: BoardFilter }): ReactNode {
  const { group, repository } = filter;
  const what = [group && `group "${group}"`, repository && `repository ${repository}`]
    .filter(Boolean)
    .join(" or ");
  if (isRefusal(error)) return <Refused error={error} />;
  if (what && hasStatus(error, 404))
    return <Message title={`The server has no ${what}`}>Check the link on the set-up page.</Message>;
  if (hasStatus(error, 403)) {
    return (
      <Message title={`This wall has no access to ${what || "review requests"}`}>
        Make a link with the token of someone who has.
      </Message>
    );
  }
  return <Message title="No data yet">{describeProblem(error)} The wall keeps trying.</Message>;
}
