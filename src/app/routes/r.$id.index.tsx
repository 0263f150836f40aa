import { createFileRoute } from "@tanstack/react-router";
import { loadMarkdown } from "../../components/useMarkdown.ts";
import { ConversationPage } from "../../features/conversation/ConversationPage.tsx";
import { prefetchThreads } from "../../queries/threads.ts";

export const Route = createFileRoute("/r/$id/")({
  loader: ({ params }) => {
    prefetchThreads(Number(params.id));
    return loadMarkdown();
  },
  component: () => <ConversationPage requestId={Number(Route.useParams().id)} />,
});
