import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "playwright";

export const GIVE_UP = 120_000;

/** What must be on the page. */
export interface Content {
  selector: string;
  /** So many elements must match. By default one. */
  count?: number;
  /** Each must be the text of a matching element that is in the window, with nothing over it. */
  textsInView?: string[];
  /** Scrolls to the first of those texts, for a page that can drift away from its anchor as it loads. */
  scrollToText?: boolean;
  /** An element to scroll to its end as soon as it has code. */
  scrollToEnd?: string;
}

/** Runs in the page: `painted` becomes the time at the end of the first frame that has the content. */
export function watchFor({
  selector,
  count = 1,
  textsInView = [],
  scrollToText,
  scrollToEnd,
}: Content): void {
  const matches = (): Element[] => [...document.querySelectorAll(selector)];
  const withText = (text: string): Element[] => matches().filter((each) => each.textContent.includes(text));
  const isInView = (element: Element): boolean => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return element.contains(document.elementFromPoint(x + width / 2, y + height / 2));
  };
  const isPresent = (): boolean =>
    matches().length >= count && textsInView.every((text) => withText(text).length > 0);
  // This forces a layout, so it runs only inside a frame, and only once the content is present.
  const isReadable = (): boolean | undefined =>
    textsInView.length > 0
      ? textsInView.every((text) => withText(text).some(isInView))
      : matches()[count - 1]?.checkVisibility({ visibilityProperty: true });

  const painted = new Promise<number>((resolve) => {
    const frame = (): void => {
      if (scrollToText) withText(textsInView[0] ?? "")[0]?.scrollIntoView({ block: "center" });
      if (!isReadable()) return void requestAnimationFrame(frame);
      // The first task after this frame, ahead of whatever the page does next.
      void scheduler.postTask(() => resolve(performance.now()), { priority: "user-blocking" });
    };
    const observer = new MutationObserver(() => {
      const scroller = scrollToEnd && document.querySelector(`${scrollToEnd}:has(code)`);
      if (scroller) scroller.scrollTo(0, scroller.scrollHeight);
      if (!isPresent()) return;
      observer.disconnect();
      requestAnimationFrame(frame);
    });
    observer.observe(document, { childList: true, subtree: true, characterData: true });
  });
  Object.assign(window, { painted });
}

/** Milliseconds from the start of the navigation until the content that `watchFor` was given. */
export async function paintedAt(page: Page): Promise<number> {
  const time = await Promise.race([
    page.evaluate<number>("painted"),
    sleep(GIVE_UP, undefined, { ref: false }),
  ]);
  if (time !== undefined) return time;
  const path = join(tmpdir(), `slipway-bench-${Date.now()}.png`);
  await page.screenshot({ path });
  throw new Error(`The content did not come into view at ${page.url()}. See ${path}.`);
}
