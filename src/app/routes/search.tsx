import { createFileRoute } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { readSearch } from "../../domain/attention/views.ts";
import { FilteredList } from "../../features/inbox/FilteredList.tsx";
import { SearchPage } from "../../features/people/SearchPage.tsx";

function Page(): ReactNode {
  const text = Route.useSearch().q?.trim() ?? "";
  return (
    <SearchPage text={text}>
      <FilteredList q={text} status="all" />
    </SearchPage>
  );
}

export const Route = createFileRoute("/search")({ validateSearch: readSearch, component: Page });
