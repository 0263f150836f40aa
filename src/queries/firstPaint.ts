/** A page whose route waits for a refresh has no paint before it. */
const LONGEST_WAIT = 500;

export let reportFirstPaint: () => void;

/** Calls that only confirm what came from the disk wait for this, since their answers would hold the paint up. */
export const firstPaint: Promise<void> = new Promise((resolve) => {
  reportFirstPaint = resolve;
  setTimeout(resolve, LONGEST_WAIT);
});
