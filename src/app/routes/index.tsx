import { createFileRoute, redirect } from "@tanstack/react-router";
import { me } from "../../queries/session.ts";

export const Route = createFileRoute("/")({
  beforeLoad: () => {
    throw redirect({ to: me() ? "/dashboard/" : "/login", hash: true });
  },
});
