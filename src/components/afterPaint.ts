/** A hidden tab never paints, so stop waiting after this many milliseconds. */
const LONGEST_WAIT = 100;

/** Resolves once the browser has painted the page's current content. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT);
  });
}
