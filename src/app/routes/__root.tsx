import { createRootRoute, Outlet, redirect, useMatches } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { openSession } from "../../queries/session.ts";
import { Shell } from "../Shell.tsx";

function Root(): ReactNode {
  const bare = useMatches({ select: (matches) => matches.some((match) => match.staticData.bare) });
  return bare ? <Outlet /> : <Shell />;
}

export const Route = createRootRoute({
  beforeLoad: async ({ matches, location }) => {
    if (matches.some((match) => match.staticData.bare)) return;
    if (!(await openSession())) throw redirect({ to: "/login", search: { next: location.href } });
  },
  component: Root,
});
