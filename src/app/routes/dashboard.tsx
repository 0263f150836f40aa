import { createFileRoute } from "@tanstack/react-router";
import { readSearch } from "../../domain/attention/views.ts";
import { prefetchView } from "../../features/inbox/currentView.ts";
import { Dashboard } from "../../features/inbox/Dashboard.tsx";

export const Route = createFileRoute("/dashboard")({
  validateSearch: readSearch,
  loader: ({ location }) => prefetchView(readSearch(location.search)),
  component: () => <Dashboard search={Route.useSearch()} />,
});
