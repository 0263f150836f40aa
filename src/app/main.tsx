// Renders the React app. start.ts runs first, and loads this file.

import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { afterPaint } from "../components/afterPaint.ts";
import { reportNotLoaded } from "../components/lazyPanel.tsx";
import { watchPrinting } from "../components/printing.ts";
import { claimBridge } from "../queries/bridgeSecret.ts";
import { queryClient } from "../queries/client.ts";
import { reportFirstPaint } from "../queries/firstPaint.ts";
import { clickedAlert } from "../queries/turn/tally.ts";
import { anythingUnsent } from "../queries/unsent/store.ts";
import { requestLink } from "../widgets/links.ts";
import { scheduleRenders } from "./renderScheduler.ts";
import { createAppRouter } from "./router.tsx";

// The address may hold the secret that gives this page access to the user's work tree. Take it out before the
// router reads the address.
claimBridge();
const router = createAppRouter();
// When only the address's fragment is edited, the browser makes a history entry with no state. Copy the
// router's state into that entry, because the scroll position is saved under a key in the state.
router.history.subscribe(({ location }) => history.state ?? history.replaceState(location.state, ""));
clickedAlert.subscribe(() => {
  const requestId = clickedAlert.get()?.requestId;
  void router.navigate(requestId ? requestLink(requestId) : { to: "/dashboard/" });
});
scheduleRenders();
watchPrinting();

// Background refreshes are not needed for the first paint, so they start after it. The outbox also waits until
// there is something to send.
const stopWaiting = router.subscribe("onRendered", async () => {
  stopWaiting();
  await afterPaint();
  reportFirstPaint();
  await anythingUnsent();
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
