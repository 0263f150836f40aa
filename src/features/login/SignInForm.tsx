import { useMutation } from "@tanstack/react-query";
import { type ReactNode, type SubmitEvent, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { type Credentials, hasStatus } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { me, signIn } from "../../queries/session.ts";
import { TOKENS_PAGE } from "../../queries/webLogin.ts";
import { DemoAccounts } from "./DemoAccounts.tsx";
import styles from "./Login.module.css";
import { SingleSignOn } from "./SingleSignOn.tsx";

interface SignInFormProps {
  onSignedIn: (sameUser: boolean) => void;
  /** Where to return to if signing in leaves the page. The default is the current page. */
  returnTo?: string;
}

/**
 * The server uses one error code for every refused sign-in. Only the message distinguishes a lockout from a
 * wrong password.
 */
function describeRefusal(error: Error, byToken: boolean): string {
  if (!hasStatus(error, 401)) return describeProblem(error);
  if (/attempts exceeded/.test(error.message)) {
    return `${error.message} The server counts everybody's failed sign-ins from this address. Try again in a minute.`;
  }
  if (byToken) return `The server did not accept this token. ${error.message}`;
  if (/password was not correct/.test(error.message)) return "The username or password is not correct.";
  return `The server refused the sign-in. ${error.message}`;
}

function TokenDirections(): ReactNode {
  return (
    <Notice>
      Single sign-on needs an API token here. Make one in{" "}
      <a href={TOKENS_PAGE} target="_blank" rel="noreferrer">
        your Review Board account
      </a>
      , and paste it below.
    </Notice>
  );
}

export function SignInForm({ onSignedIn, returnTo = location.href }: SignInFormProps): ReactNode {
  const [method, setMethod] = useState<"password" | "token" | "token for single sign-on">("password");
  const fields = useRef<HTMLFormElement>(null);
  const byToken = method !== "password";
  // Without `gcTime: 0`, React Query would keep the credentials in its cache.
  const attempt = useMutation({ mutationFn: signIn, onSuccess: onSignedIn, gcTime: 0 });
  const submit = (event: SubmitEvent<HTMLFormElement>): void => {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const value = (name: string): string => String(form.get(name));
    const credentials: Credentials = byToken
      ? { token: value("token") }
      : { username: value("username").trim(), password: value("password") };
    attempt.mutate(credentials);
  };
  const choose = (chosen: typeof method): void => {
    attempt.reset();
    flushSync(() => setMethod(chosen));
    fields.current?.querySelector("input")?.focus();
  };
  return (
    <form ref={fields} method="post" className={styles.form} onSubmit={submit}>
      <DemoAccounts onChoose={attempt.mutate} />
      {method === "token for single sign-on" && <TokenDirections />}
      {byToken ? (
        <label key="token">
          API token
          <input name="token" type="password" autoComplete="off" required data-autofocus />
        </label>
      ) : (
        <>
          <label>
            Username
            <input
              name="username"
              defaultValue={me()}
              autoComplete="username"
              autoCapitalize="none"
              required
            />
          </label>
          <label>
            Password
            <input name="password" type="password" autoComplete="current-password" required data-autofocus />
          </label>
        </>
      )}
      {attempt.error && <Notice tone="bad">{describeRefusal(attempt.error, byToken)}</Notice>}
      <Button type="submit" variant="primary" disabled={attempt.isPending}>
        Sign in
      </Button>
      {method !== "token for single sign-on" && (
        <SingleSignOn
          returnTo={returnTo}
          onSignedIn={onSignedIn}
          onUnavailable={() => choose("token for single sign-on")}
        />
      )}
      <Button variant="quiet" onClick={() => choose(byToken ? "password" : "token")}>
        {byToken ? "Use a password instead" : "Use an API token instead"}
      </Button>
    </form>
  );
}
