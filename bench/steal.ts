import { readFile } from "node:fs/promises";

/** Linux's counts of ticks. Elsewhere they are not numbers. */
async function ticks(): Promise<{ busy: number; stolen: number }> {
  const [line = ""] = (await readFile("/proc/stat", "utf8").catch(() => "")).split("\n");
  const [, user = NaN, nice = 0, system = 0, , , irq = 0, softIrq = 0, stolen = 0] = line
    .split(/ +/)
    .map(Number);
  return { busy: user + nice + system + irq + softIrq + stolen, stolen };
}

/** Says afterwards how much of its time a virtual machine's host gave to others, which stretches every figure. */
export async function reportingSteal(measure: () => Promise<void>): Promise<void> {
  const before = await ticks();
  await measure();
  const after = await ticks();
  const share = (after.stolen - before.stolen) / (after.busy - before.busy);
  if (share >= 0) console.log(`\nThe host took ${Math.round(share * 100)}% of the cores' busy time.`);
}
