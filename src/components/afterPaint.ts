/** A hidden tab paints nothing, and must not wait for ever. */
const LONGEST_WAIT = 100;

/** Resolves once the browser has drawn what the page holds now. */
export function afterPaint(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, LONGEST_WAIT);
  });
}
