import { isLoadingToPrint } from "../components/printing.ts";
import { toast } from "../components/Toasts.tsx";
import { loadMarkdown } from "../components/useMarkdown.ts";
import { queryClient } from "../queries/client.ts";

/** After this many milliseconds the page is printed as it is. What has not arrived says so on the paper. */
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
  for (let checks = 0, idle = 0; idle < 2 && Date.now() < deadline; checks++) {
    if (checks === CHECKS_BEFORE_TOAST) toast("Loading the rest of the page to print it…");
    await new Promise((resolve) => setTimeout(resolve, CHECK_EVERY));
    idle = queryClient.isFetching() > 0 ? 0 : idle + 1;
  }
  isLoadingToPrint.set(false);
  print();
}
