/**
 * Picks the request to open next from `ids`, which are in the inbox's order. `passed` lists those that the
 * user has moved on from, ending with the current one. They come round again only after all the others.
 */
export function nextTurn(ids: number[], passed: number[]): number | undefined {
  const others = ids.filter((id) => id !== passed.at(-1));
  return others.sort((a, b) => passed.lastIndexOf(a) - passed.lastIndexOf(b))[0];
}
