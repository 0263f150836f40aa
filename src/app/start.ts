// The page's entry, kept small: the first calls and disk reads go out while React and the page's code load.
import "../components/tokens.css";
import "../components/base.css";
import "../components/print.css";
import "./theme.ts";
// Imported here so that it counts every call to the server, from the first one and on every page.
import "../queries/budget.ts";
import { parseRequestAddress } from "../domain/address.ts";
import { readSearch } from "../domain/attention/views.ts";
import { cacheReadsDone } from "../queries/cache.ts";
import { queryClient } from "../queries/client.ts";
import { restoreNewestPatch } from "../queries/diff/storedPatch.ts";
import { prefetchView } from "../queries/inbox/currentView.ts";
import { knownPeople } from "../queries/people/known.ts";
import { requestQuery } from "../queries/request.ts";
import { resumeSession } from "../queries/session.ts";
import { prefetchThreads } from "../queries/threads.ts";

/**
 * Starts the calls that the routes' loaders will make. The loaders find them under way, and handle any failure.
 * Returns the function that loads the page's code.
 */
function prefetchPage(path: string): (() => Promise<unknown>) | undefined {
  void knownPeople.all();
  if (/^dashboard\/?$/.test(path)) {
    prefetchView(readSearch(Object.fromEntries(new URLSearchParams(location.search))));
    return () => import("../features/inbox/Dashboard.tsx");
  }
  const { requestId, page } = parseRequestAddress(path) ?? {};
  if (!requestId || page === "other") return undefined;
  void queryClient.prefetchQuery(requestQuery(requestId));
  const loadLayout = (): Promise<unknown> => import("../features/request/RequestLayout.tsx");
  if (page === "diff") {
    void restoreNewestPatch(requestId);
    return loadLayout;
  }
  prefetchThreads(requestId);
  // Import the Markdown renderer directly: importing `loadMarkdown` would pull React into this entry bundle.
  return () => Promise.all([loadLayout(), import("../components/renderMarkdown.ts")]);
}

/** Shows the "not started" notice in index.html at once, with the error's message. */
function reportFailure(error: unknown): void {
  console.error(error);
  const notice = document.getElementById("not-started");
  notice?.setAttribute("role", "alert");
  notice?.querySelector("h1")?.replaceChildren("Slipway could not start");
  notice?.querySelector("p")?.replaceChildren(error instanceof Error ? error.message : String(error));
}

const loadPage = resumeSession()
  ? prefetchPage(location.pathname.slice(new URL(document.baseURI).pathname.length))
  : undefined;
// Read IndexedDB before loading React: what is cached decides which calls to make.
// It also lets the first render show the page itself instead of a placeholder.
void cacheReadsDone()
  .then(() => Promise.all([import("./main.tsx"), loadPage?.().catch(() => {})]))
  .catch(reportFailure);
