import { createFileRoute } from "@tanstack/react-router";
import { LoginPage } from "../../features/login/LoginPage.tsx";
import { openSession } from "../../queries/session.ts";

export const Route = createFileRoute("/login")({
  staticData: { bare: true },
  validateSearch: (search): { next?: string } => ({ next: search.next?.toString() }),
  // The session is opened only to learn whether anonymous reading is allowed. A failure is ignored here,
  // because the sign-in form reports its own.
  loader: () => openSession().catch(() => false),
  component: () => <LoginPage next={Route.useSearch().next} />,
});
