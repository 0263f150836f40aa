import { createFileRoute } from "@tanstack/react-router";
import { readSearch } from "../../domain/attention/views.ts";
import { Dashboard } from "../../features/inbox/Dashboard.tsx";
import { prefetchView } from "../../queries/inbox/currentView.ts";

export const Route = createFileRoute("/dashboard")({
  validateSearch: readSearch,
  loader: ({ location }) => prefetchView(readSearch(location.search)),
  component: () => <Dashboard search={Route.useSearch()} />,
});
