import { isLoadingToPrint } from "../components/printing.ts";
import { toast } from "../components/Toasts.tsx";
import { loadMarkdown } from "../components/useMarkdown.ts";
import { queryClient } from "../queries/client.ts";

/**
 * After this many milliseconds the page is printed as it is. Parts that have not loaded are marked on the
 * printout.
 */
const LONGEST_WAIT = 20_000;
const CHECK_EVERY = 100;
const CHECKS_BEFORE_TOAST = 5;

/**
 * Prints after loading what the reader has not scrolled to, such as the lines that comments are on. The browser's
 * own menu cannot wait for that.
 */
export async function printPage(): Promise<void> {
  if (isLoadingToPrint.get()) return;
  isLoadingToPrint.set(true);
  await loadMarkdown();
  const deadline = Date.now() + LONGEST_WAIT;
  // One answer often starts another call, so the page must be idle twice in a row.
  for (let checks = 0, idleChecks = 0; idleChecks < 2 && Date.now() < deadline; checks++) {
    if (checks === CHECKS_BEFORE_TOAST) toast("Loading the rest of the page to print it…");
    await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY));
    idleChecks = queryClient.isFetching() > 0 ? 0 : idleChecks + 1;
  }
  isLoadingToPrint.set(false);
  print();
}
