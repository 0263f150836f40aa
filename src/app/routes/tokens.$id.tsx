import { createFileRoute } from "@tanstack/react-router";
import { TokenPage } from "../../features/tokens/editor/TokenPage.tsx";

export const Route = createFileRoute("/tokens/$id")({
  validateSearch: (search): { from?: string } => ({ from: search.from?.toString() }),
  component: () => <TokenPage id={Route.useParams().id} from={Route.useSearch().from} />,
});
