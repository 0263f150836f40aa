import { createRouter, lazyRouteComponent } from "@tanstack/react-router";
import { Suspense } from "react";
import { Loading } from "../components/EmptyState.tsx";
import { LoadFailure } from "../widgets/problem/LoadFailure.tsx";
import { routeTree } from "./routeTree.gen.ts";
import type { MenuEntry } from "./usePages.ts";

const OtherPage = lazyRouteComponent(() => import("./OtherPage.tsx"), "OtherPage");

export const createAppRouter = () =>
  createRouter({
    routeTree,
    basepath: new URL(document.baseURI).pathname,
    // Addresses match Review Board's own, with its trailing slashes and plain query strings.
    trailingSlash: "preserve",
    parseSearch: (query) => Object.fromEntries(new URLSearchParams(query)),
    stringifySearch: (search) => {
      const query = new URLSearchParams(Object.entries(search).filter(([, value]) => value !== undefined));
      return query.size > 0 ? `?${query}` : "";
    },
    // Pages restore their own scroll position (components/scroll). This must be a function: a plain `false`
    // does not stop the router from scrolling to the address's fragment after Back.
    scrollRestoration: () => false,
    defaultPendingComponent: () => <Loading />,
    defaultPendingMinMs: 0,
    defaultErrorComponent: ({ error }) => (
      <LoadFailure error={error} what="this page" retry={() => location.reload()} />
    ),
    defaultNotFoundComponent: () => (
      <Suspense>
        <OtherPage />
      </Suspense>
    ),
  });

declare module "@tanstack/react-router" {
  interface Register {
    router: ReturnType<typeof createAppRouter>;
  }
  interface StaticDataRouteOption {
    /** The page stands alone: it has no top bar, does not poll the server, and needs no session. */
    bare?: boolean;
    menu?: MenuEntry;
  }
}
