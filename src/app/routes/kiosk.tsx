import { createFileRoute, redirect } from "@tanstack/react-router";
import { readWallSearch } from "../../domain/wall/search.ts";
import { KioskPage } from "../../features/kiosk/KioskPage.tsx";
import { takeToken } from "../../features/kiosk/linkToken.ts";

export const Route = createFileRoute("/kiosk")({
  staticData: { bare: true },
  validateSearch: readWallSearch,
  beforeLoad: ({ location, search }) => {
    if (takeToken(location.hash)) throw redirect({ to: "/kiosk", search, hash: "", replace: true });
  },
  component: () => <KioskPage search={Route.useSearch()} />,
});
