import { createFileRoute } from "@tanstack/react-router";
import { readWallSearch } from "../../domain/wall/search.ts";
import { SetupPage } from "../../features/kiosk/SetupPage.tsx";

export const Route = createFileRoute("/kiosk_/setup")({
  staticData: { menu: { to: "/kiosk/setup", label: "Wall", title: "Set up a wall", order: 2 } },
  validateSearch: readWallSearch,
  component: () => <SetupPage inAddress={Route.useSearch()} />,
});
