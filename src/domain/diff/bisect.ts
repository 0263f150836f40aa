/**
 * Binary search: returns the first index for which `before` is false, or `length` if there is none. The
 * indexes for which it is true must all come first.
 */
export function bisect(length: number, before: (index: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (before(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
