import { createFileRoute } from "@tanstack/react-router";
import { readWallSearch } from "../../domain/wall/settings.ts";
import { SetupPage } from "../../features/kiosk/SetupPage.tsx";

export const Route = createFileRoute("/kiosk_/setup")({
  validateSearch: readWallSearch,
  component: () => <SetupPage initial={Route.useSearch()} />,
});
