import { Link } from "@tanstack/react-router";
import { type ReactNode, useEffect, useRef } from "react";
import { Logo } from "../../components/Logo.tsx";
import { useStore } from "../../components/useStore.ts";
import { useTitle } from "../../components/useTitle.ts";
import { accountPage } from "../../domain/addresses.ts";
import { siteUrl } from "../../queries/server.ts";
import { me, sessionState } from "../../queries/session.ts";
import styles from "./Login.module.css";
import { SignInForm } from "./SignInForm.tsx";

/**
 * Where to go after signing in. Anyone can put `next` in a link, so it is always treated as a path in this
 * app.
 */
function destination(next: string | undefined): string {
  return document.baseURI + (next ?? "dashboard/").replace(/^[/\\]+/, "");
}

export function LoginPage({ next }: { next?: string }): ReactNode {
  useTitle("Sign in");
  const card = useRef<HTMLDivElement>(null);
  useEffect(() => card.current?.querySelector("input")?.focus(), []);
  // The installed app's icon would keep the count of whoever signed out.
  useEffect(() => {
    if (!me()) navigator.clearAppBadge?.().catch(() => {});
  }, []);
  const canBrowse = useStore(sessionState) === "valid" && !me();
  return (
    <main className={styles.page}>
      <div ref={card} className={styles.card}>
        <Logo size={36} />
        <h1>Sign in to Review Board</h1>
        <p>{siteUrl.replace(/^https?:\/\/|\/$/g, "")}</p>
        <SignInForm returnTo={destination(next)} onSignedIn={() => location.replace(destination(next))} />
      </div>
      <div className={styles.links}>
        <a href={accountPage(siteUrl, "recover/")}>Forgot your password?</a>
        <a href={accountPage(siteUrl, "register/")}>Create an account</a>
        {canBrowse && <Link to="/dashboard/">Browse without an account</Link>}
      </div>
    </main>
  );
}
