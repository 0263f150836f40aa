import { createFileRoute } from "@tanstack/react-router";
import { OtherPage } from "../OtherPage.tsx";

// These pages, such as the link that resets a password, must open for someone who cannot sign in.
export const Route = createFileRoute("/account/$")({
  staticData: { bare: true },
  component: () => (
    <main>
      <OtherPage />
    </main>
  ),
});
