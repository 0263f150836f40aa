import { QueryClientProvider } from "@tanstack/react-query";
import { RouterProvider } from "@tanstack/react-router";
import { createRoot } from "react-dom/client";
import { afterPaint } from "../components/afterPaint.ts";
import { claimBridge } from "../queries/bridge.ts";
import { queryClient } from "../queries/client.ts";
import { reportFirstPaint } from "../queries/firstPaint.ts";
import { scheduleRenders } from "./renderScheduler.ts";
import { createAppRouter } from "./router.tsx";

// Before the router reads the address, which may hold the bridge's secret.
claimBridge();
const router = createAppRouter();
scheduleRenders();

// Neither refreshes nor the outbox are needed for the first paint.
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
