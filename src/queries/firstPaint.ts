/**
 * `firstPaint` resolves after this many milliseconds at the latest. Otherwise a page that cannot paint until
 * its data is refreshed would wait for ever.
 */
const LONGEST_WAIT = 500;

export let reportFirstPaint: () => void;

/**
 * Resolves once the page has painted. Calls that only refresh cached data wait for this, since handling their
 * responses would delay the paint.
 */
export const firstPaint: Promise<void> = new Promise((resolve) => {
  reportFirstPaint = resolve;
  setTimeout(resolve, LONGEST_WAIT);
});
