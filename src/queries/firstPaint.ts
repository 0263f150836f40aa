/** A page that cannot paint until its data is refreshed would otherwise wait for ever. */
const LONGEST_WAIT = 500;

export let reportFirstPaint: () => void;

/**
 * Calls that only refresh cached data wait for this, since handling their responses would delay the first
 * paint.
 */
export const firstPaint: Promise<void> = new Promise((resolve) => {
  reportFirstPaint = resolve;
  setTimeout(resolve, LONGEST_WAIT);
});
