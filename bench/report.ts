// The table of docs/performance.md, in Markdown. Every figure is rounded against Slipway.

/** What one page load or command took. */
export interface Sample {
  milliseconds: number;
  /** The server's processor time, until it was idle again. */
  serverSeconds: number;
  calls: number;
}

/** At least so many times as fast as the peer, at no more than so many times its cost to the server. */
export interface Goal {
  speed: number;
  cost?: number;
}

export interface Row {
  title: string;
  peer?: string;
  slipway: string;
  speed?: string;
  cost?: string;
}

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) / 2;
  return ((sorted[Math.floor(middle)] ?? NaN) + (sorted[Math.ceil(middle)] ?? NaN)) / 2;
}

export function roundUp(value: number, digits = 0): string {
  return (Math.ceil(value * 10 ** digits) / 10 ** digits).toFixed(digits);
}

function roundDown(value: number, digits = 0): string {
  return (Math.floor(value * 10 ** digits) / 10 ** digits).toFixed(digits);
}

export function withGoal(figure: string, goal: string, holds: boolean): string {
  return `${figure} (${goal})${holds ? "" : " **missed**"}`;
}

function medians(samples: Sample[]): Sample {
  const of = (name: keyof Sample): number => median(samples.map((sample) => sample[name]));
  return { milliseconds: of("milliseconds"), serverSeconds: of("serverSeconds"), calls: of("calls") };
}

function describe({ milliseconds, serverSeconds, calls }: Sample, round: typeof roundUp): string {
  return `${round(milliseconds)} ms, ${round(serverSeconds, 2)} s, ${round(calls)}`;
}

/** The samples are in the order of their rounds. Without a goal, it says how many rounds Slipway won. */
export function compare(title: string, ourSamples: Sample[], peerSamples: Sample[], goal?: Goal): Row {
  const ours = medians(ourSamples);
  const row = { title, slipway: describe(ours, roundUp) };
  if (peerSamples.length === 0) return row;

  const theirs = medians(peerSamples);
  const speed = theirs.milliseconds / ours.milliseconds;
  const cost = ours.serverSeconds / theirs.serverSeconds;
  const costText = `${roundUp(cost, 2)}×`;
  const wins = ourSamples.filter((sample, at) => sample.milliseconds < (peerSamples[at]?.milliseconds ?? 0));
  return {
    ...row,
    peer: describe(theirs, roundDown),
    speed: goal
      ? withGoal(`${roundDown(speed, 1)}×`, `${goal.speed}×`, speed >= goal.speed)
      : `${roundDown(speed, 2)}×, faster in ${wins.length} of ${ourSamples.length}`,
    cost: goal?.cost ? withGoal(costText, `${goal.cost}×`, cost <= goal.cost) : costText,
  };
}

function line(cells: string[]): string {
  return `| ${cells.join(" | ")} |`;
}

export function tableHead(peerName: string): string {
  const figures = "time, server's cost, calls";
  const heads = ["Scene", `${peerName}: ${figures}`, `Slipway: ${figures}`, "Speed (goal)", "Cost (goal)"];
  return `${line(heads)}\n${line(heads.map(() => "---"))}`;
}

export function tableRow({ title, peer = "", slipway, speed = "", cost = "" }: Row): string {
  return line([title, peer, slipway, speed, cost]);
}
