import { createFileRoute } from "@tanstack/react-router";
import { TokensPage } from "../../features/tokens/list/TokensPage.tsx";

export const Route = createFileRoute("/tokens/")({ component: TokensPage });
