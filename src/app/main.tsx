// Renders the React app. start.ts runs first, and loads this file.

import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { afterPaint } from "../components/afterPaint.ts";
import { reportNotLoaded } from "../components/lazyPanel.tsx";
import { watchPrinting } from "../components/printing.ts";
import { claimBridge } from "../queries/bridge.ts";
import { queryClient } from "../queries/client.ts";
import { reportFirstPaint } from "../queries/firstPaint.ts";
import { requestLink } from "../widgets/links.ts";
import { scheduleRenders } from "./renderScheduler.ts";
import { createAppRouter } from "./router.tsx";

// The address may hold the bridge's secret, so take that out before the router reads it.
claimBridge();
const router = createAppRouter();
// The browser makes a history entry with no state when only the address's fragment is edited. Give it the router's,
// because the reader's place is saved under the key in that state.
router.history.subscribe(({ location }) => history.state ?? history.replaceState(location.state, ""));
scheduleRenders();
watchPrinting();

// Background refreshes and the outbox are not needed for the first paint, so they start after it.
const stopWaiting = router.subscribe("onRendered", async () => {
  stopWaiting();
  await afterPaint();
  reportFirstPaint();
  await import("./unsentWatch.ts").then(
    ({ watchUnsent }) => watchUnsent((id) => router.navigate(requestLink(id))),
    () => reportNotLoaded("the part of Slipway that sends saved text"),
  );
});

const root = document.getElementById("root");
if (root) {
  performance.mark("first render");
  createRoot(root).render(
    <QueryClientProvider client={queryClient}>
      <RouterProvider router={router} />
    </QueryClientProvider>,
  );
}
