// The page's entry, kept small: the first calls and disk reads go out while React and the page's code load.
import "../components/tokens.css";
import "../components/base.css";
import "./theme.ts";
// Counts calls from the first one on, whatever the page.
import "../queries/budget.ts";
import { readSearch } from "../domain/attention/views.ts";
import { cacheReadsDone } from "../queries/cache.ts";
import { queryClient } from "../queries/client.ts";
import { restoreNewestPatch } from "../queries/diff/storedPatch.ts";
import { prefetchView } from "../queries/inbox/currentView.ts";
import { requestQuery } from "../queries/request.ts";
import { resumeSession } from "../queries/session.ts";
import { prefetchThreads } from "../queries/threads.ts";

/**
 * Does ahead what the routes' loaders will do. Those find it under way, and deal with any failure.
 * Gives the function that loads the page's code.
 */
function prefetchPage(path: string): (() => Promise<unknown>) | undefined {
  if (/^dashboard\/?$/.test(path)) {
    prefetchView(readSearch(Object.fromEntries(new URLSearchParams(location.search))));
    return () => import("../features/inbox/Dashboard.tsx");
  }
  const [, id, diff] = /^r\/(\d+)(\/diff(?:\/[\d-]+)?)?\/?$/.exec(path) ?? [];
  if (!id) return undefined;
  void queryClient.prefetchQuery(requestQuery(Number(id)));
  const loadLayout = (): Promise<unknown> => import("../features/request/RequestLayout.tsx");
  if (diff) {
    void restoreNewestPatch(Number(id));
    return loadLayout;
  }
  prefetchThreads(Number(id));
  // Not through `loadMarkdown`, whose file would bring React into the entry.
  return () => Promise.all([loadLayout(), import("../components/renderMarkdown.ts")]);
}

const loadPage = resumeSession()
  ? prefetchPage(location.pathname.slice(new URL(document.baseURI).pathname.length))
  : undefined;
// The disk's answers decide what to call for, and would queue behind the scripts.
// With them, the first render is also the page itself and not its placeholder.
void cacheReadsDone().then(() => Promise.all([import("./main.tsx"), loadPage?.().catch(() => {})]));
