import { Inbox } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { EmptyState } from "../../components/EmptyState.tsx";
import { searchKey } from "../../domain/attention/views.ts";
import type { Filter } from "../../domain/requests/filter.ts";
import { useListContent } from "./useListContent.ts";
import { ViewBody } from "./ViewBody.tsx";

function List({ q, author, group, status }: Filter): ReactNode {
  const search = useMemo(
    () => ({ view: "all" as const, q, author, group, status }),
    [q, author, group, status],
  );
  const empty = (
    <EmptyState
      icon={<Inbox />}
      title={q ? "No summary, person or branch matches" : status ? "No request" : "No open request"}
    />
  );
  return <ViewBody view="all" search={search} content={useListContent("all", search)} empty={empty} />;
}

/** The inbox's list, with its keys and actions, for a page about a user, a group or a search. */
export function FilteredList(filter: Pick<Filter, "q" | "author" | "group" | "status">): ReactNode {
  return <List key={searchKey(filter)} {...filter} />;
}
