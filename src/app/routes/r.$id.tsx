import { createFileRoute, notFound } from "@tanstack/react-router";
import { RequestLayout } from "../../features/request/RequestLayout.tsx";
import { queryClient } from "../../queries/client.ts";
import { requestQuery } from "../../queries/request.ts";

export const Route = createFileRoute("/r/$id")({
  beforeLoad: ({ params }) => {
    if (!/^\d+$/.test(params.id)) throw notFound();
  },
  loader: ({ params }) => void queryClient.prefetchQuery(requestQuery(Number(params.id))),
  component: () => <RequestLayout requestId={Number(Route.useParams().id)} />,
  remountDeps: ({ params }) => params.id,
});
