import { useMutation } from "@tanstack/react-query";
import { type ReactNode, type SubmitEvent, useState } from "react";
import { type Credentials, hasStatus } from "../../api/index.ts";
import { Button } from "../../components/Button.tsx";
import { Notice } from "../../components/Notice.tsx";
import { describeProblem } from "../../queries/problem.ts";
import { me, signIn } from "../../queries/session.ts";
import styles from "./Login.module.css";

export function SignInForm({ onSignedIn }: { onSignedIn: (sameUser: boolean) => void }): ReactNode {
  const [byToken, setByToken] = useState(false);
  // With no gcTime the cache would hold on to the credentials.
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
  const refused = byToken
    ? `The server did not accept this token. ${attempt.error?.message}`
    : "The username or password is not correct.";
  return (
    <form method="post" className={styles.form} onSubmit={submit}>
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
      {attempt.error && (
        <Notice tone="bad">{hasStatus(attempt.error, 401) ? refused : describeProblem(attempt.error)}</Notice>
      )}
      <Button type="submit" variant="primary" disabled={attempt.isPending}>
        Sign in
      </Button>
      <Button
        variant="quiet"
        onClick={() => {
          attempt.reset();
          setByToken(!byToken);
        }}
      >
        {byToken ? "Use a password instead" : "Use an API token instead"}
      </Button>
    </form>
  );
}
