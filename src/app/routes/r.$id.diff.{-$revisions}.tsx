import { createFileRoute } from "@tanstack/react-router";
import { readRevisions } from "../../domain/diff/links.ts";
import { DiffPage } from "../../features/diff/DiffPage.tsx";
import { requestPatchEarly } from "../../queries/diff/earlyPatch.ts";

export const Route = createFileRoute("/r/$id/diff/{-$revisions}")({
  loader: ({ params }) => void requestPatchEarly(Number(params.id), readRevisions(params.revisions ?? "1")),
  component: () => {
    const { id, revisions } = Route.useParams();
    return <DiffPage requestId={Number(id)} revisions={revisions} />;
  },
});
