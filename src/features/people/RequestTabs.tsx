import { Link } from "@tanstack/react-router";
import type { ReactNode } from "react";
import type { groupLink, userLink } from "../../widgets/links.ts";

/** The tabs for a user's or a group's requests. */
export function RequestTabs({ page }: { page: ReturnType<typeof userLink | typeof groupLink> }): ReactNode {
  return (
    <>
      <Link {...page} search={{}} activeOptions={{ exact: true }}>
        Open requests
      </Link>
      <Link {...page} search={{ status: "all" }} activeOptions={{ exact: true }}>
        All requests
      </Link>
    </>
  );
}
