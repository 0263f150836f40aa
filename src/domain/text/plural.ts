/** With separators. A page's first use of Intl loads its data, which takes a frame or two, so small counts skip it. */
export function formatCount(count: number, locale?: string): string {
  return count < 1000 ? String(count) : count.toLocaleString(locale);
}

/** "1 file", "2 files". */
export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  return `${formatCount(count, "en")} ${count === 1 ? noun : nouns}`;
}
