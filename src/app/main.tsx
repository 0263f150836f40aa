// Renders the React app. start.ts runs first, and loads this file.

import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { afterPaint } from "../components/afterPaint.ts";
import { claimBridge } from "../queries/bridge.ts";
import { queryClient } from "../queries/client.ts";
import { reportFirstPaint } from "../queries/firstPaint.ts";
import { scheduleRenders } from "./renderScheduler.ts";
import { createAppRouter } from "./router.tsx";

// The address may hold the bridge's secret, so take that out before the router reads it.
claimBridge();
const router = createAppRouter();
scheduleRenders();

// Background refreshes and the outbox are not needed for the first paint, so they start after it.
const stopWaiting = router.subscribe("onRendered", async () => {
  stopWaiting();
  await afterPaint();
  reportFirstPaint();
  const { watchUnsent } = await import("./unsentWatch.ts");
  watchUnsent((id) => router.navigate({ to: `/r/${id}/` as string }));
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
