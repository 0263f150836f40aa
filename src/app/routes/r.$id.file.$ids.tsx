import { createFileRoute, notFound } from "@tanstack/react-router";
import { parseAttachmentIds } from "../../domain/address.ts";
import { AttachmentPage } from "../../features/attachment/AttachmentPage.tsx";

export const Route = createFileRoute("/r/$id/file/$ids")({
  beforeLoad: ({ params }) => {
    if (!parseAttachmentIds(params.ids)) throw notFound();
  },
  component: () => {
    const { id, ids } = Route.useParams();
    const view = parseAttachmentIds(ids);
    return view && <AttachmentPage requestId={Number(id)} view={view} />;
  },
});
