import { createFileRoute } from "@tanstack/react-router";
import { LoginPage } from "../../features/login/LoginPage.tsx";
import { openSession } from "../../queries/session.ts";

export const Route = createFileRoute("/login")({
  staticData: { bare: true },
  validateSearch: (search): { next?: string } => ({ next: search.next?.toString() }),
  // Only to learn whether anonymous reading is allowed. Signing in reports its own failures.
  loader: () => openSession().catch(() => false),
  component: () => <LoginPage next={Route.useSearch().next} />,
});
