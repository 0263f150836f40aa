import { createFileRoute } from "@tanstack/react-router";
import type { ReactNode } from "react";
import { readSearch } from "../../domain/attention/views.ts";
import { FilteredList } from "../../features/inbox/FilteredList.tsx";
import { UserPage } from "../../features/people/UserPage.tsx";
import { UserReviews } from "../../features/people/UserReviews.tsx";
import { OtherPage } from "../OtherPage.tsx";

function Page(): ReactNode {
  const { name, tab } = Route.useParams();
  const status = Route.useSearch().status === "all" ? "all" : undefined;
  if (tab && tab !== "reviews" && tab !== "review-requests") return <OtherPage />;
  return (
    <UserPage username={name}>
      {tab === "reviews" ? <UserReviews username={name} /> : <FilteredList author={name} status={status} />}
    </UserPage>
  );
}

export const Route = createFileRoute("/users/$name/{-$tab}")({ validateSearch: readSearch, component: Page });
