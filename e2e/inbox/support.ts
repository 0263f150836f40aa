import type { Locator, Page, TestRequest, TestServer } from "../support/index.ts";

export function section(page: Page, name: string): Locator {
  return page.getByRole("region", { name, exact: true });
}

export function row(within: Page | Locator, summary: string): Locator {
  const page = "page" in within ? within.page() : within;
  return within.getByRole("listitem").filter({ has: page.getByRole("link", { name: summary, exact: true }) });
}

/** The links of the rows, whose texts are the summaries. */
export function summaries(within: Page | Locator): Locator {
  return within.getByRole("listitem").getByRole("link");
}

export function openView(page: Page, name: string): Promise<void> {
  return page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();
}

/** Scrolls whatever holds the rows. */
export function scrollList(page: Page, top: number): Promise<void> {
  return page.evaluate((top) => {
    let element = document.querySelector("main li")?.parentElement;
    while (element && getComputedStyle(element).overflowY !== "auto") element = element.parentElement;
    element?.scrollTo({ top });
  }, top);
}

/** Moves all that has happened to a request a minute back. The server's times have no fractions of a second. */
export async function age(rb: TestServer, request: TestRequest): Promise<void> {
  await rb.python(
    `
    from datetime import timedelta
    from django.db.models import F
    from reviewboard.reviews.models import ReviewRequest
    def earlier(*fields):
        return {field: F(field) - timedelta(minutes=1) for field in fields}
    requests = ReviewRequest.objects.filter(pk=args)
    requests.update(**earlier("last_updated", "time_added"))
    requests[0].reviews.update(**earlier("timestamp"))
    requests[0].diffset_history.diffsets.update(**earlier("timestamp"))`,
    request.id,
  );
}

/** What the page holds after a garbage collection. */
export async function footprint(page: Page): Promise<{ heap: number; nodes: number; listeners: number }> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  await session.detach();
  return { heap: usedSize, nodes, listeners: jsEventListeners };
}
