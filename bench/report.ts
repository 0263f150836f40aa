export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

/** A cost of ours, rounded up. */
export function cost(value: number, digits = 0): string {
  return (Math.ceil(value * 10 ** digits) / 10 ** digits).toFixed(digits);
}

/** A peer's time, rounded down. */
export function peerTime(value: number): string {
  return String(Math.floor(value));
}

export function verdict(figure: string, holds: boolean): string {
  return holds ? figure : `${figure} missed`;
}

/** How many times as fast we are, rounded down. */
export function speedUp(theirs: number, ours: number, goal: number): string {
  const ratio = theirs / ours;
  return verdict(`${(Math.floor(ratio * 10) / 10).toFixed(1)}× (${goal}×)`, ratio >= goal);
}

/** In Markdown, as docs/performance.md has it. Each row is printed as soon as it is measured. */
export function startTable(title: string, ...heads: string[]): (...cells: (string | number)[]) => void {
  const row = (...cells: (string | number)[]): void => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n`);
  row(...heads);
  row(...heads.map(() => "---"));
  return row;
}
