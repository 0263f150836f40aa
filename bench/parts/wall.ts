import { controlTime, MINUTE } from "../../e2e/inbox/time.ts";
import { GIVE_UP } from "../browser/content.ts";
import { withBrowser } from "../browser/rig.ts";
import { type Row, roundUp, withGoal } from "../report.ts";
import { type Run, serverSeconds } from "../run.ts";

/** Seconds of the server's processor for an idle hour. */
const GOAL = 30;

/** What an idle wall costs the server in an hour, once it has loaded. The browser's clock is a fake one. */
export function wall({ site, slipway }: Run): Promise<Row[]> {
  // A fake clock cannot be taken out of a browser again, so the wall has its own.
  return withBrowser(site.reader, [slipway], async (browser) => {
    const time = await controlTime(browser);
    const page = browser.pages()[0] ?? (await browser.newPage());
    await page.goto(`${slipway.origin}/kiosk?group=${site.group}`);
    await page.getByText("Sample change").first().waitFor({ timeout: GIVE_UP });
    await time.stop();
    await time.pass(MINUTE);

    const [secondsBefore, callsBefore] = [await serverSeconds(site), time.calls.length];
    let [minutes, seconds] = [0, 0];
    // A wall that has missed its goal could take very long to finish the hour.
    while (minutes < 60 && seconds <= GOAL) {
      await time.pass(MINUTE);
      minutes++;
      seconds = (await serverSeconds(site)) - secondsBefore;
    }
    const hourly = (amount: number): string => roundUp((amount * 60) / minutes);
    return [
      {
        title: `Wall of 1,000 requests: an idle hour${minutes < 60 ? `, from its first ${minutes} minutes` : ""}`,
        slipway: `–, ${hourly(seconds)} s, ${hourly(time.calls.length - callsBefore)}`,
        cost: withGoal(`${hourly(seconds)} s`, `${GOAL} s`, seconds <= GOAL),
      },
    ];
  });
}
