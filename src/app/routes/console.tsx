import { createFileRoute } from "@tanstack/react-router";
import { ExplorerPage } from "../../features/console/ExplorerPage.tsx";

export const Route = createFileRoute("/console")({
  validateSearch: (search): { call?: string } => ({ call: search.call?.toString() }),
  component: () => <ExplorerPage call={Route.useSearch().call ?? ""} />,
});
