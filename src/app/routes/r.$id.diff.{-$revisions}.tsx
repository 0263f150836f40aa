import { createFileRoute, notFound } from "@tanstack/react-router";
import { DiffPage } from "../../features/diff/DiffPage.tsx";

export const Route = createFileRoute("/r/$id/diff/{-$revisions}")({
  beforeLoad: ({ params }) => {
    if (params.revisions === "raw") throw notFound();
  },
  component: () => {
    const { id, revisions } = Route.useParams();
    return <DiffPage requestId={Number(id)} revisions={revisions} />;
  },
});
