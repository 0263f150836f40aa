import { createFileRoute } from "@tanstack/react-router";
import { TokensPage } from "../../features/tokens/list/TokensPage.tsx";

export const Route = createFileRoute("/tokens/")({
  staticData: { menu: { to: "/tokens/", label: "Tokens", title: "API tokens", order: 3, needsUser: true } },
  component: TokensPage,
});
