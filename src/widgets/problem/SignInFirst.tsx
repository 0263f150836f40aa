import { Link, useLocation } from "@tanstack/react-router";
import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass } from "../../components/Button.tsx";
import { EmptyState } from "../../components/EmptyState.tsx";

/** Shown in place of content that needs an account. After signing in, the user returns to this page. */
export function SignInFirst({ title }: { title: string }): ReactNode {
  const next = useLocation({ select: (location) => location.href });
  const signIn = (
    <Link to="/login" search={{ next }} className={buttonClass("primary")}>
      Sign in
    </Link>
  );
  return <EmptyState icon={<Lock />} title={title} actions={signIn} />;
}
