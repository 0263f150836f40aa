import { createFileRoute } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { readSearch } from "../../domain/attention/views.ts";
import { FilteredList } from "../../features/inbox/FilteredList.tsx";
import { GroupPage } from "../../features/people/GroupPage.tsx";
import { PeopleList } from "../../features/people/PeopleList.tsx";
import { OtherPage } from "../OtherPage.tsx";

function Page(): ReactNode {
  const { name, tab } = Route.useParams();
  const status = Route.useSearch().status === "all" ? "all" : undefined;
  if (tab && tab !== "members") return <OtherPage />;
  return (
    <GroupPage name={name}>
      {tab ? <PeopleList group={name} /> : <FilteredList group={name} status={status} />}
    </GroupPage>
  );
}

export const Route = createFileRoute("/groups/$name/{-$tab}")({
  validateSearch: readSearch,
  component: Page,
});
